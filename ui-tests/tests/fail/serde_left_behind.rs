#![deny(deprecated)]
#![allow(dead_code)]

use json_selection::Select;

#[derive(Select)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Several { avatar_url: Option<String>, #[serde(default)] count: u8 }

#[derive(Select)]
#[serde(tag = "type")]
enum Tagged { A, B }

#[derive(Select)]
#[select(rename_all = "lowercase")]
#[serde(rename_all = "lowercase")]
enum Variants { #[serde(rename = "a")] A, #[serde(other)] B }

#[derive(Select)]
#[select(warnings = "deny")]
#[serde(transparent)]
struct Denied { inner: u8 }

// None of these gets a warning.

#[derive(Select)]
#[select(serde = false)]
#[serde(rename_all = "camelCase")]
struct Written { avatar_url: String }

#[derive(Select)]
#[serde(rename = "Other", rename_all = "camelCase", bound = "")]
struct Unchanged<'a> {
    #[serde(borrow, rename = "id")] id: &'a str,
    #[serde(default, skip_serializing_if = "Option::is_none")] name: Option<u8>,
    #[select("avatar")] #[serde(flatten)] avatar_url: u8,
    #[allow(deprecated)] #[serde(skip)] allowed: u8,
}

#[derive(Select)]
#[serde(transparent)]
struct Newtype(u8);

#[derive(Select)]
#[select(tag = "t")]
#[serde(tag = "t", content = "c")]
enum Said { #[select("$.c", when = "a")] #[serde(rename = "b")] A(u8), B }

fn main() {}
