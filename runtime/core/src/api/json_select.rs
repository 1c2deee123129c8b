//! The value of `json_select!`.

use std::fmt;

use serde_json::Value;

use crate::Error;
use crate::build::json_select::{Found, Pattern, walk};
use crate::build::{Fault, Mode, Source, with_context, with_pointers};
use crate::node::Node;
use crate::plan::Plan;
use crate::write::to_values;

/// A compiled JSONSelect selector, made by [`json_select!`](macro.json_select.html). It is a constant that is free to copy.
///
/// Each node matches at most once, and children come before their parent.
///
/// ```
/// use json_selection::{JsonSelect, json_select};
/// use serde_json::json;
///
/// static IDS: JsonSelect = json_select!(".user > number.id");
///
/// let post = json!({"id": 1, "reply": {"user": {"id": 7}}, "user": {"id": 9}});
/// assert_eq!(IDS.select(&post), [7, 9]);
/// ```
#[derive(Clone, Copy)]
pub struct JsonSelect {
    source: &'static str,
    walk: for<'a, 't> fn(Node<'a, 't>, usize) -> Found<'a, 't>,
}

/// What `json_select!` expands to.
pub const fn json_select<P: Pattern>(source: &'static str) -> JsonSelect {
    JsonSelect { source, walk: |root, wanted| walk::<P>(root, wanted) }
}

impl JsonSelect {
    /// The matches in a parsed value, which may be of any depth.
    #[must_use]
    pub fn select<'v>(&self, value: &'v Value) -> Vec<&'v Value> {
        self.borrow(value, usize::MAX)
    }

    /// The first match. It stops there.
    #[must_use]
    pub fn first<'v>(&self, value: &'v Value) -> Option<&'v Value> {
        self.borrow(value, 1).pop()
    }

    /// The matches, each after its JSON Pointer.
    #[must_use]
    pub fn locate<'v>(&self, value: &'v Value) -> Vec<(String, &'v Value)> {
        with_pointers(value, Plan::Whole, self.select(value))
    }

    /// The matches in JSON text.
    ///
    /// # Errors
    ///
    /// If the text is not JSON or is nested too deep, or if a value that is tested or matched cannot be decoded.
    pub fn select_json(&self, text: impl AsRef<[u8]>) -> Result<Vec<Value>, Error> {
        self.select_bytes(text.as_ref())
    }

    fn select_bytes(&self, text: &[u8]) -> Result<Vec<Value>, Error> {
        with_context(Mode::Typed, None, |cx| {
            let root = cx.read(Source::Json(text), Plan::Whole)?;
            let found = (self.walk)(root, usize::MAX);
            let values = match found.flawed {
                Some(flawed) => Err(Fault::unusable(flawed).into()),
                None => to_values(cx, found.matches),
            };
            values.map_err(|fault| cx.error(root, Plan::Whole, *fault))
        })
    }

    fn borrow<'v>(&self, value: &'v Value, wanted: usize) -> Vec<&'v Value> {
        (self.walk)(Node::root(value), wanted).matches.into_iter().filter_map(Node::as_value).collect()
    }
}

impl fmt::Debug for JsonSelect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("JsonSelect").field(&self.source).finish()
    }
}
