//! After a leading path that ends in `->entries`, a field may have a selection of its own.

use json_selection::Select;

#[derive(Select, Debug, PartialEq)]
#[select("$.users->entries")]
struct User {
    key: String,
    #[select("value.name")]
    name: String,
}

fn main() {
    let text = r#"{"users": {"u1": {"name": "Ada"}, "u2": {}}}"#;
    let read = Vec::<Result<User, json_selection::Error>>::from_json(text).unwrap();
    for users in [read, User::from_array(text.as_bytes()).collect()] {
        assert_eq!(users.len(), 2);
        assert_eq!(users[0], Ok(User { key: "u1".into(), name: "Ada".into() }));
        assert_eq!(users[1].as_ref().unwrap_err().pointer(), "/users/u2/name");
    }
}
