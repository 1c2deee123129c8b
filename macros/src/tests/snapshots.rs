//! What the generated code looks like. `SNAPSHOTS=overwrite cargo test` accepts a change.

use proc_macro2::TokenStream;
use quote::quote;

fn check(name: &str, items: TokenStream) {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots").join(name);
    let actual = prettyplease::unparse(&syn::parse2(items).unwrap());
    if std::env::var_os("SNAPSHOTS").is_some_and(|value| value == "overwrite") {
        std::fs::write(&path, &actual).unwrap();
    }
    assert_eq!(std::fs::read_to_string(path).unwrap().replace("\r\n", "\n"), actual);
}

#[test]
fn selection() {
    let book = crate::expand_selection(quote!("title year: publication.year"));
    check("selection.rs", quote!(static BOOK: Selection = #book;));
}

#[test]
fn structs() {
    let item = quote!(pub struct Book = "title authors { name }", types(title: String, authors: Vec<_>));
    check("structs.rs", crate::expand_selection(item));
}

#[test]
fn enums() {
    let item = quote! {
        #[select(tag = "type", rename_all = "lowercase")]
        enum Event {
            Push { #[select("payload.size", parse)] commits: u32 },
            #[select(other)]
            Unknown,
        }
    };
    check("enums.rs", crate::typed::derive::expand(item));
}

#[test]
fn queries() {
    let path = crate::json_path::expression(quote!("$.books[@.price < 10].title")).unwrap();
    let selector = crate::json_select::expression(quote!(".user > string.name")).unwrap();
    check("queries.rs", quote!(static CHEAP: JsonPath = #path; static NAMES: JsonSelect = #selector;));
}
