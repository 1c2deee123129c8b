//! No source makes a macro panic, hang, or write anything but Rust.

use fastrand::Rng;
use proc_macro2::TokenStream;
use quote::quote;

use crate::{expand_selection, json_path, json_select, selection, typed};

type Expand = fn(TokenStream) -> syn::Result<TokenStream>;

const SELECTIONS: &[&str] = &[
    "title, 'a b': $.x?.\"y\\u00e9\" { id rest: * { z } }, g: { a }, ...$args.more # note",
    "x: l->filter(@.n->gt(-1.5))->map({ a: @, b: [1, null] })->as($v)->first ?? $('é'->size ?! .5)",
    "$.data { k: kind->match(['a', true], [@->encode('base64')]) $.meta { m: t->match({ a: 1 }) } * }",
];
const PATHS: &[&str] = &["$.größe?[0][-2:9:2]['it~'s'][@.a[1:] <= -1.5e3 && !@.b]{@ == 'x'}?", "@.a[0]"];
const QUERIES: &[&str] = &[
    r#"$.größe..*['a\'', "\uD834\udd1e", -1, 1:9:2] [?!(@.a[0] <= -1.5e3 || $..b) && length(@) != count(@.*)]"#,
    "$[?value(@[?@ == null, *]) > 'x' || @.a.length == 2]",
    #[cfg(feature = "regex")]
    r"$[?match(@, '^(\u00e9|[^a-z\\p{Lu}-]){2,3}\\.$') || search('é', $.p)]",
];
const SELECTORS: &[&str] = &[
    r#":root > object.a\ b:has(#c ~ ."d\n" *, :empty) string:nth-last-child(-2n + 1), null:only-child"#,
    r#":expr((x + 1) * -2.5e1 % 3 >= 4 && x ^= "a" || x != null):val(true):contains("é")"#,
];

/// Edits an example at random places, or now and then makes up the whole source.
fn mutate(rng: &mut Rng, examples: &[&str]) -> String {
    let alphabet: Vec<char> = examples.concat().chars().chain("\0\r\t😀<|;`/".chars()).collect();
    let mut chars: Vec<char> =
        if rng.u8(..8) == 0 { Vec::new() } else { rng.choice(examples).unwrap().chars().collect() };
    for _ in 0..rng.usize(1..if chars.is_empty() { 12 } else { 4 }) {
        let start = rng.usize(..=chars.len());
        let end = chars.len().min(start + [0, 0, 1, 3, 200][rng.usize(..5)]);
        chars.splice(start..end, rng.choice(&alphabet).copied().filter(|_| start == end || rng.bool()));
    }
    chars.into_iter().collect()
}

fn survives(expand: Expand, examples: &[&str]) {
    assert!(examples.iter().all(|source| expand(quote!(#source)).is_ok()));
    let rng = &mut Rng::with_seed(1);
    let mut accepted = 0;
    for source in (0..4000).map(|_| mutate(rng, examples)) {
        match expand(quote!(#source)) {
            Ok(tokens) => {
                syn::parse2::<syn::Expr>(tokens).expect(&source);
                accepted += 1;
            }
            Err(error) => {
                let message = error.to_string();
                assert!(message.contains('^') && !message.contains("something else"), "{source:?}: {message}");
            }
        }
    }
    assert!(accepted > 100);
}

#[test]
fn mutated_selections() {
    survives(selection::expression, SELECTIONS);
}

#[test]
fn mutated_paths() {
    survives(json_path::expression, PATHS);
}

#[test]
fn mutated_queries() {
    survives(|source| json_path::expression(quote!(#source, spec = "rfc9535")), QUERIES);
}

#[test]
fn mutated_selectors() {
    survives(json_select::expression, SELECTORS);
}

#[test]
fn mutated_structs() {
    let rng = &mut Rng::with_seed(2);
    for source in (0..1500).map(|_| mutate(rng, SELECTIONS)) {
        let expansions = [
            expand_selection(quote!(struct S = #source, spec = "0.4")),
            typed::derive::expand(quote!(
                #[select(#source)]
                struct S {
                    title: u8,
                    x: Vec<T>,
                }
            )),
            typed::derive::expand(quote!(
                struct S {
                    #[select(#source)]
                    a: Option<bool>,
                }
            )),
        ];
        expansions.into_iter().for_each(|tokens| drop(syn::parse2::<syn::File>(tokens).expect(&source)));
    }
}

#[test]
fn mutated_enums_and_rows() {
    const ATTRIBUTES: &[&str] = &[
        "",
        "",
        "",
        "",
        "",
        "",
        "tag = \"t\"",
        "untagged",
        "other",
        "when = 1",
        "when = \"A\", when = -7",
        "when",
        "when = 1e400",
        "rename_all = \"kebab-case\"",
        "parse",
        "with = a::b",
        "deserialize_with = \"c::<u8>\"",
        "with = \"\"",
        "default",
        "skip",
        "default = f",
        "\"$.a\"",
        "\"a b\"",
        "\"*\"",
    ];
    let rng = &mut Rng::with_seed(3);
    let mut accepted = 0;
    for _ in 0..800 {
        let source = mutate(rng, SELECTIONS);
        let [a, b, c, d] = [(); 4].map(|()| match rng.u8(..24) {
            0 => quote!(#[select(#source)]),
            1 => quote!(#[select(tag = #source)]),
            _ => format!("#[select({})]", rng.choice(ATTRIBUTES).unwrap()).parse().unwrap(),
        });
        let items = [
            quote!(#a enum E<T> { #b A, #c B(#d Option<T>) }),
            quote!(#[select(tag = "t")] #a enum E { #b A { #c x: Vec<[u8; 2]> }, B(#d u8, Cow<'static, str>) }),
            quote!(#[select(untagged)] enum E { #a A {}, #b B(), C { #c x: (Cow<'static, str>, T) } }),
            quote!(#a struct S(#b Result<u8, Error>);),
            quote!(#a struct S<'a, T>(#b &'a str, #c T);),
        ];
        let generated =
            expand_selection(quote!(struct S = "a b { c }", types(#a a: u8, #b b: Result<_, Error>, #c b.c: Vec<u8>)));
        for tokens in items.into_iter().map(typed::derive::expand).chain([generated]) {
            accepted += usize::from(!tokens.to_string().contains("compile_error"));
            syn::parse2::<syn::File>(tokens).unwrap_or_else(|error| panic!("{error}: {a} {b} {c} {d}"));
        }
    }
    assert!((200..4000).contains(&accepted), "{accepted}");
}

#[test]
fn limits() {
    let nest = |open: &str, inner: &str, close: &str, depth: usize| open.repeat(depth) + inner + &close.repeat(depth);
    let message = |expand: Expand, source: String| expand(quote!(#source)).err().map(|error| error.to_string());
    let check = move || {
        let nestings: [(Expand, _, _, _); 6] = [
            (selection::expression, "a {", "b", "}"),
            (selection::expression, "[", "1", "]"),
            (selection::expression, "$(", "1", ")"),
            (selection::expression, "a->echo(", "1", ")"),
            (selection::expression, "g: {", "b", "}"),
            (json_select::expression, ":has(", "*", ")"),
        ];
        for (expand, open, inner, close) in nestings {
            assert_eq!(message(expand, nest(open, inner, close, 64)), None);
            for depth in [65, 10_000] {
                assert!(message(expand, nest(open, inner, close, depth)).unwrap().contains("deeper than 64"));
            }
        }
        let lengths: [(Expand, _, _, _, _); 6] = [
            (selection::expression, "a", ".b", "", "more than 128 steps"),
            (selection::expression, "a", "->first", "", "more than 128 steps"),
            (json_path::expression, "$", "[@]", "", "more than 128 steps"),
            (json_path::expression, "$[@", " && @", "]", "more than 128 tests"),
            (json_select::expression, "*", " *", "", "too many parts"),
            (json_select::expression, ":expr(x", "+1", ")", "more than 256 operators"),
        ];
        for (expand, start, step, end, limit) in lengths {
            assert_eq!(message(expand, format!("{start}{}{end}", step.repeat(60))), None);
            assert!(message(expand, format!("{start}{}{end}", step.repeat(10_000))).unwrap().contains(limit));
        }
    };
    // Half of the stack that the compiler gives a macro.
    std::thread::Builder::new().stack_size(4 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn an_expansion_grows_linearly() {
    let size = |groups: usize| {
        let group = |index| format!("g{index:04} {{ a b: c->size d {{ e f * {{ x }} }} }} ");
        let source: String = (0..groups).map(group).collect();
        expand_selection(quote!(#source)).to_string().len()
    };
    assert!(size(1000) < 11 * size(100));

    let stars = |depth: usize| {
        let source = "g: { a { b } } x: c.d * { ".repeat(depth) + &"}".repeat(depth);
        expand_selection(quote!(#source)).to_string().len()
    };
    assert!(stars(20) < 11 * stars(2));
}
