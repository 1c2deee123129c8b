use json_selection::selection;

fn main() {
    let _ = selection!(r#"a: 'bad \q'"#);
    let _ = selection!(r#"a: '\uD834'"#);
    let _ = selection!(r#"a: '\u12'"#);
}
