use json_selection::json_path;

fn main() {
    let _ = json_path!("store.book[0]", spec = "rfc9535");
    let _ = json_path!("$.headers.content-type", spec = "rfc9535");
    let _ = json_path!("$.books.0", spec = "rfc9535");
    let _ = json_path!("$.books.[0]", spec = "rfc9535");
    let _ = json_path!("$[books]", spec = "rfc9535");
    let _ = json_path!("$.books ", spec = "rfc9535");
    let _ = json_path!("$.books.length()", spec = "rfc9535");
    let _ = json_path!("$.books[(@.length-1)]", spec = "rfc9535");
    let _ = json_path!("$.books[@.price < 10]", spec = "rfc9535");
    let _ = json_path!("$.books[?(@.title =~ /dune/i)]", spec = "rfc9535");
    let _ = json_path!("$.books[?(@.size in ['S', 'M'])]", spec = "rfc9535");
    let _ = json_path!("$.books[?'S' in @.sizes]", spec = "rfc9535");
    let _ = json_path!("$.books[?@.in-print]", spec = "rfc9535");
    let _ = json_path!("$.books[?@.a = 1]", spec = "rfc9535");
    let _ = json_path!("$.books[?@.a === 1]", spec = "rfc9535");
    let _ = json_path!("$.books[?@.a and @.b]", spec = "rfc9535");
    let _ = json_path!("$.books[?@.a + 1 > 2]", spec = "rfc9535");
    let _ = json_path!("$.books[?price < 10]", spec = "rfc9535");
    let _ = json_path!("$.books[?@[ 0 ] == 1]", spec = "rfc9535");
    let _ = json_path!("$.books[-0]", spec = "rfc9535");
    let _ = json_path!("$.books[:9007199254740992]", spec = "rfc9535");
    let _ = json_path!(r#"$['\"']"#, spec = "rfc9535");
    let _ = json_path!("$['a\tb']", spec = "rfc9535");
    let _ = json_path!("$.books", spec = "9535");
}
