//! What an editor can offer after a mistake. `ui-tests` checks that the uses of it compile.

use quote::{ToTokens, quote};

use crate::expand_selection;

#[test]
fn only_the_users_names_are_defined() {
    let tokens = expand_selection(quote!(
        struct Book<'a> = "title authors { name", types(title: &'a str, authors: Vec<_> as Author)
    ));
    let mut fields = Vec::new();
    for item in syn::parse2::<syn::File>(tokens).unwrap().items {
        match item {
            syn::Item::Struct(item) => fields.extend(item.fields.iter().map(|field| {
                let ty = field.ty.to_token_stream().to_string().replace(' ', "");
                let ty = ty.split_once(",)as").map_or("?", |(declared, _)| &declared[2..]);
                format!("{}.{}: {ty}", item.ident, field.ident.as_ref().unwrap())
            })),
            item => assert!(matches!(item, syn::Item::Const(item) if item.ident == "_")),
        }
    }
    assert_eq!(fields, ["Author.name: ?", "Book.title: &'astr", "Book.authors: Vec<Author>", "Book.name: ?"]);
}
