use proc_macro::TokenStream;
#[proc_macro]
pub fn selection(i: TokenStream) -> TokenStream {
    i
}
#[proc_macro]
pub fn json_path(i: TokenStream) -> TokenStream {
    i
}
#[proc_macro]
pub fn json_select(i: TokenStream) -> TokenStream {
    i
}
#[proc_macro_derive(Select)]
pub fn d(i: TokenStream) -> TokenStream {
    i
}
