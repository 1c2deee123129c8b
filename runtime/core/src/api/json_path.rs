//! The value of `json_path!`.

use std::fmt;

use serde_json::Value;

use crate::Error;
use crate::build::json_path::{Query, run};
use crate::build::{Cx, Mode, Source, with_context, with_pointers};
use crate::node::Node;
use crate::plan::Plan;
use crate::read::search_json;
use crate::write::to_values;

/// A compiled JSON Path, made by [`json_path!`](macro.json_path.html). It is a constant that is free to copy.
///
/// ```
/// use json_selection::{JsonPath, json_path};
///
/// static CHEAP: JsonPath = json_path!("$.books[@.price < 10].title");
///
/// let shop = r#"{"books": [{"title": "Dune", "price": 9}, {"title": "Emma", "price": 12}]}"#;
/// assert_eq!(CHEAP.select_json(shop)?, ["Dune"]);
/// assert_eq!(json_path!("$..price", spec = "rfc9535").select_json(shop)?, [9, 12]);
/// # Ok::<(), json_selection::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct JsonPath {
    source: &'static str,
    plan: Plan<'static>,
    /// If there are any, the path needs nothing but the members with these keys, and the way to them.
    sought: &'static [&'static str],
    query: Query,
}

/// What `json_path!` expands to.
pub const fn json_path(
    source: &'static str,
    plan: Plan<'static>,
    sought: &'static [&'static str],
    query: Query,
) -> JsonPath {
    JsonPath { source, plan, sought, query }
}

impl JsonPath {
    /// The matches in a parsed value.
    ///
    /// # Errors
    ///
    /// If the path goes deeper than 128 levels, or takes a pattern that is too large from the value. In the default
    /// dialect, also a missing key or index with no `?`, a step into the wrong type, or an ordering of other than two
    /// numbers or two strings.
    pub fn select<'v>(&self, value: &'v Value) -> Result<Vec<&'v Value>, Error> {
        self.borrow(value, usize::MAX)
    }

    /// The first match. It stops there, so it does not see faults that lie beyond.
    ///
    /// # Errors
    ///
    /// As for [`select`](Self::select).
    pub fn first<'v>(&self, value: &'v Value) -> Result<Option<&'v Value>, Error> {
        Ok(self.borrow(value, 1)?.pop())
    }

    /// The matches, each after its JSON Pointer.
    ///
    /// # Errors
    ///
    /// As for [`select`](Self::select).
    pub fn locate<'v>(&self, value: &'v Value) -> Result<Vec<(String, &'v Value)>, Error> {
        Ok(with_pointers(value, self.plan, self.select(value)?))
    }

    /// The matches in JSON text. All of the text is checked, but only what the path can reach is stored.
    ///
    /// # Errors
    ///
    /// If the text is not JSON, and as for [`select`](Self::select).
    pub fn select_json(&self, text: impl AsRef<[u8]>) -> Result<Vec<Value>, Error> {
        self.select_bytes(text.as_ref())
    }

    fn select_bytes(&self, text: &[u8]) -> Result<Vec<Value>, Error> {
        with_context(Mode::Typed, None, |cx| {
            let root = match self.sought {
                [] => cx.read(Source::Json(text), self.plan)?,
                keys => search_json(&cx.arena, text, self.plan, keys)?,
            };
            let values = run(self.query, root, usize::MAX).and_then(|matches| to_values(cx, matches));
            values.map_err(|fault| cx.error(root, self.plan, *fault))
        })
    }

    fn borrow<'v>(&self, value: &'v Value, wanted: usize) -> Result<Vec<&'v Value>, Error> {
        match run(self.query, Node::root(value), wanted) {
            Ok(matches) => Ok(matches.into_iter().filter_map(Node::as_value).collect()),
            Err(fault) => {
                Err(with_context(Mode::Typed, None, |cx: &Cx<'v, '_>| cx.error(Node::root(value), self.plan, *fault)))
            }
        }
    }
}

impl fmt::Debug for JsonPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("JsonPath").field(&self.source).finish()
    }
}
