//! What warns and what stays quiet. The cases are in `warnings.txt`; `ui-tests` has those that only a compiler can decide.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::Folder;

#[test]
fn warnings() {
    let (folder, mut options, mut failures) = (Folder::new("warnings"), String::new(), Vec::new());
    let text = include_str!("warnings.txt").replace("\r\n", "\n").replace("\n  ", " ");
    for (index, line) in text.lines().enumerate().filter(|(_, line)| !line.is_empty() && !line.starts_with("//")) {
        let file = |content: &str| folder.write(&format!("{index}.json"), content);
        match line.split_once(": ") {
            Some(("schema", content)) => options = format!("schema = {:?},", file(content)),
            Some(("sample", content)) => options = format!("sample = {:?},", file(content)),
            Some(("with sample", content)) => options += &format!("sample = {:?},", file(content)),
            Some(("options", content)) => options = content.to_owned(),
            _ => {
                let (code, expected) = line.split_once(" => ").unwrap_or((line, ""));
                let (found, expected) =
                    (warnings_of(code, &options), expected.split_terminator(" | ").collect::<Vec<_>>());
                let has_parts = |(found, parts): (&String, &&str)| parts.split(" … ").all(|part| found.contains(part));
                if found.len() != expected.len() || !found.iter().zip(&expected).all(has_parts) {
                    failures.push(format!("{line}\n{}", found.join("\n")));
                }
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

/// The warnings and the errors of a selection, or of a type that has the derive.
fn warnings_of(code: &str, options: &str) -> Vec<String> {
    let options: TokenStream = options.parse().unwrap();
    let expansion = match code.starts_with("#[") || code.starts_with("struct ") || code.starts_with("enum ") {
        true => {
            let item: TokenStream = code.parse().unwrap();
            crate::typed::derive::expand(quote!(#[select(#options)] #item))
        }
        false => crate::expand_selection(quote!(#code, #options)),
    };
    let mut found = Vec::new();
    gather(expansion, &mut found);
    found
}

fn gather(tokens: TokenStream, found: &mut Vec<String>) {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let value = |token: &dyn ToString| syn::parse_str::<syn::LitStr>(&token.to_string()).unwrap().value();
    for index in 0..tokens.len() {
        match &tokens[index..] {
            [TokenTree::Ident(name), _, text] if name == "deprecated" => found.push(value(text)),
            [TokenTree::Ident(name), _, TokenTree::Group(text), ..] if name == "compile_error" => {
                found.push(format!("error: {}", value(&text.stream())));
            }
            [TokenTree::Group(group), ..] => gather(group.stream(), found),
            _ => {}
        }
    }
}
