//! A parsed document. Its parts are shared, so a place in it needs no lifetime and a YAML alias is not copied.

use std::sync::Arc;

use serde_json::Value;

/// A JSON or YAML value.
#[derive(Clone)]
pub(super) enum Json {
    Null,
    Bool(bool),
    /// As text, of any length.
    Number(Arc<str>),
    String(Arc<str>),
    Array(Arc<Vec<Json>>),
    /// No key comes twice.
    Object(Arc<Vec<(String, Json)>>),
}

impl Json {
    pub(super) fn of(value: Value) -> Self {
        match value {
            Value::Null => Json::Null,
            Value::Bool(value) => Json::Bool(value),
            Value::Number(number) => Json::Number(number.to_string().into()),
            Value::String(text) => Json::String(text.into()),
            Value::Array(values) => Json::Array(Arc::new(values.into_iter().map(Json::of).collect())),
            Value::Object(map) => {
                Json::Object(Arc::new(map.into_iter().map(|(key, value)| (key, Json::of(value))).collect()))
            }
        }
    }

    /// The members of an object. Anything else has none.
    pub(super) fn members(&self) -> &[(String, Json)] {
        if let Json::Object(members) = self { members } else { &[] }
    }

    /// The elements of an array. Anything else has none.
    pub(super) fn elements(&self) -> &[Json] {
        if let Json::Array(elements) = self { elements } else { &[] }
    }

    pub(super) fn get(&self, key: &str) -> Option<&Json> {
        self.members().iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    /// A string, or what YAML took for a number or a boolean where a name was meant.
    pub(super) fn as_name(&self) -> Option<&str> {
        match self {
            Json::String(text) | Json::Number(text) => Some(text),
            Json::Bool(value) => Some(if *value { "true" } else { "false" }),
            _ => None,
        }
    }

    /// The member `key`, if it is a string.
    pub(super) fn text(&self, key: &str) -> Option<&str> {
        if let Some(Json::String(text)) = self.get(key) { Some(text) } else { None }
    }

    /// Whether the member `key` is `true`, or is one of the words that YAML 1.1 has for it.
    pub(super) fn is_set(&self, key: &str) -> bool {
        let is_true = |word: &str| ["true", "yes", "on"].iter().any(|known| known.eq_ignore_ascii_case(word));
        self.get(key).and_then(Json::as_name).is_some_and(is_true)
    }

    pub(super) fn is_object(&self) -> bool {
        matches!(self, Json::Object(_))
    }

    /// What tells an array or an object from every other.
    pub(super) fn address(&self) -> Option<usize> {
        match self {
            Json::Array(elements) => Some(Arc::as_ptr(elements).addr()),
            Json::Object(members) => Some(Arc::as_ptr(members).addr()),
            _ => None,
        }
    }
}
