//! The user's own types, in every form, against a schema.

use proc_macro2::TokenStream;
use quote::quote;
use serde_json::json;

use super::Folder;
use crate::expand_selection;
use crate::typed::derive::expand as derive;

#[test]
fn declared_types() {
    let folder = Folder::new("declared");
    let row = json!({"prefixItems": [{"type": "integer"}, {"type": "string"}]});
    let properties = json!({"n": {"type": "integer"}, "s": {"type": ["string", "null"]}, "none": {"type": "null"}, "any": {},
        "rows": {"items": row}, "map": {"additionalProperties": {"type": "string"}}, "list": {"items": {"$ref": "#/items"}}});
    let schema = folder.write("schema.json", json!({"items": {"properties": properties}}).to_string());
    let sample = folder.write("sample.json", r#"[{"extra": "a"}]"#);
    let check = |tokens: TokenStream, refusal: &str| {
        let (expansion, wanted) = (tokens.to_string(), usize::from(!refusal.is_empty()));
        assert!(
            expansion.matches("compile_error").count() == wanted && expansion.contains(refusal),
            "{refusal}: {expansion}"
        );
    };
    let fields = [
        ("n", "f32", ""),
        ("n", "String", "by the schema, it is a number"),
        ("n->toString", "u8", "the selection makes it a string"),
        ("s", "Cow<'static, str>", ""),
        ("s", "Option<bool>", "it is a string or null"),
        ("s", "Uuid", ""),
        ("s", "OneOrMany<String>", ""),
        ("s", "Vec<String>", "it is a string"),
        ("s ?? 0", "u8", ""),
        ("none", "String", ""),
        ("any", "Vec<u8>", ""),
        ("extra", "u8", ""),
        ("list.n", "u8", "it is an array"),
        ("list.n", "Vec<String>", "each element is a number"),
        ("list->map(@.n)", "Vec<String>", "each element is a number"),
        ("list->first.n", "u8", ""),
        ("rows", "Vec<(u8, String)>", ""),
        ("map", "HashMap<String, String>", ""),
        ("map", "Option<HashMap<String, u8>>", "each of its values is a string"),
        ("map", "String", "it is an object"),
    ];
    let options = quote!(schema = #schema, sample = #sample);
    for (path, ty, refusal) in fields {
        let (source, ty) = (format!("v: {path}"), syn::parse_str::<syn::Type>(ty).unwrap());
        check(expand_selection(quote!(struct S = #source, #options, types(v: #ty))), refusal);
        check(derive(quote!(#[select(#source, #options)] struct S { v: #ty })), refusal);
        check(derive(quote!(#[select(#options)] struct S { #[select(#path)] v: #ty })), refusal);
        check(derive(quote!(#[select(tag = "s", #options)] enum E { A { #[select(#path)] v: #ty } })), refusal);
        check(expand_selection(quote!(struct S = #source, #options, types(#[select(with = m)] v: #ty))), "");
        check(derive(quote!(#[select(#options)] struct S { #[select(#path, parse)] v: #ty })), "");
    }
    check(expand_selection(quote!(struct S = "list { n }", #options, types(list: _))), "it is an array");
    check(expand_selection(quote!(struct S = "list { n }", #options, types(list.n: bool))), "it is a number");

    // These may be an element of a `Vec`, or the array itself.
    check(
        derive(quote!(
            #[select(#options)]
            struct S(#[select("s->trim")] String);
        )),
        "",
    );
    check(
        derive(quote!(
            #[select(#options)]
            struct S(#[select("n")] Vec<u8>);
        )),
        "",
    );
    check(
        derive(quote!(
            #[select(#options)]
            struct S(#[select("n")] bool);
        )),
        "cannot be `bool`",
    );
    check(
        derive(quote!(
            #[select("$.rows", #options)]
            struct S(u8, String);
        )),
        "",
    );
    check(
        derive(quote!(
            #[select("$.rows", #options)]
            struct S(u8, bool);
        )),
        "it is a string or a number",
    );
    check(
        derive(quote!(
            #[select("$->first.map", #options)]
            struct S(u8, u8);
        )),
        "unnamed fields read an array",
    );
    check(
        derive(quote!(
            #[select("$.s", tag = "$->toLowerCase", #options)]
            enum E {
                A,
            }
        )),
        "",
    );

    let broken = folder.write("broken.json", r#"{"items": {"$ref": "gone.json"}}"#);
    check(
        derive(quote!(
            #[select(schema = #broken)]
            struct S {
                a: u8,
                b: u8,
            }
        )),
        "cannot follow",
    );
}
