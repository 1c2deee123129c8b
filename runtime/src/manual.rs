//! The manual.

// `runtime/docs` links to the repository's `docs`, which puts the pages in the packaged crate. Their examples are run by
// the crate in `tests`, which has what they depend on.
macro_rules! pages {
    ($($name:ident: $file:literal,)*) => {$(
        #[doc = json_selection_macros::manual_page!($file)]
        pub mod $name {}
    )*};
}

pages! {
    apollo: "docs/apollo.md",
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
