//! Runs the Rust examples of the README and the manual as doctests. Their files are relative to this crate.
#![cfg(doctest)]
// That is how the macros warn.
#![doc(test(attr(deny(deprecated))))]

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    apollo: "docs/apollo.md",
    architecture: "docs/architecture.md",
    input: "docs/input.md",
    json_path: "docs/json-path.md",
    json_select: "docs/json-select.md",
    language: "docs/language.md",
    methods: "docs/methods.md",
    performance: "docs/performance.md",
    recipes: "docs/recipes.md",
    schemas: "docs/schemas.md",
    typed: "docs/typed.md",
    usage: "docs/usage.md",
    warnings: "docs/warnings.md",
}
