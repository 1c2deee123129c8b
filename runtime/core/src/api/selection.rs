//! The value of `selection!` as an expression, and what it returns.

use std::fmt;

use serde_json::Value;

use crate::build::{Cx, Mode, Source, with_context};
use crate::node::Node;
use crate::plan::{Plan, StreamPath};
use crate::write::{Numbers, to_value, write_json};
use crate::{Error, Errors};

/// The generated code of a selection: builds the output from the input.
type Build = for<'a, 't> fn(&Cx<'a, 't>, Node<'a, 't>) -> Node<'a, 't>;

/// A compiled selection, made by [`selection!`](macro.selection.html). It is a constant that is free to copy.
///
/// ```
/// use json_selection::{Selection, selection};
/// use serde_json::json;
///
/// static BOOK: Selection = selection!("title year: publication.year");
///
/// let output = BOOK.apply_json(r#"{"title": "Dune", "pages": 412, "publication": {"year": 1965}}"#)?;
/// assert_eq!(output.into_result()?, json!({"title": "Dune", "year": 1965}));
/// # Ok::<(), json_selection::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Selection {
    source: &'static str,
    pub(super) plan: Plan<'static>,
    pub(super) path: StreamPath,
    pub(super) build: Build,
}

/// A [`Selection`] with values for its `$variables`, made by [`Selection::with_vars`].
#[derive(Clone, Copy, Debug)]
pub struct WithVars<'v> {
    pub(super) selection: Selection,
    pub(super) vars: Option<&'v Value>,
}

/// What a selection made of one document. A field that fails is left out, and the others are still there.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[must_use = "the selection may have met errors; call `into_result` to check"]
pub struct Output {
    /// The selected data; `None` if the whole selection is a path that led nowhere.
    pub value: Option<Value>,
    /// What went wrong on the way.
    pub errors: Errors,
}

impl Output {
    /// The value, or `null` if there is none, provided that there are at most warnings.
    ///
    /// # Errors
    ///
    /// The first error that is not a warning.
    #[inline]
    pub fn into_result(self) -> Result<Value, Error> {
        self.errors.into_result().map(|()| self.value.unwrap_or_default())
    }
}

/// What `selection!` expands to.
pub const fn selection(source: &'static str, plan: Plan<'static>, path: StreamPath, build: Build) -> Selection {
    Selection { source, plan, path, build }
}

impl Selection {
    #[inline]
    pub(super) fn without_vars(&self) -> WithVars<'static> {
        WithVars { selection: *self, vars: None }
    }

    /// Selects from a parsed value.
    #[inline]
    pub fn apply(&self, value: &Value) -> Output {
        self.without_vars().apply(value)
    }

    /// Selects from JSON text. All of the text is checked, but only what is selected is stored.
    ///
    /// # Errors
    ///
    /// Only if the text is not JSON, or is nested too deep. Errors of the selection are in the [`Output`].
    pub fn apply_json(&self, text: impl AsRef<[u8]>) -> Result<Output, Error> {
        self.without_vars().apply_json(text)
    }

    /// Selects from JSON text, and appends the result to `buffer` as compact JSON: `null` if there is no value.
    /// Selected numbers are copied digit for digit.
    ///
    /// # Errors
    ///
    /// Only if the text is not JSON, or is nested too deep. The buffer is then as it was.
    pub fn write_json(&self, text: impl AsRef<[u8]>, buffer: &mut Vec<u8>) -> Result<Errors, Error> {
        self.without_vars().write_json(text, buffer)
    }

    /// Gives values to the selection's variables. `vars` is an object, in which `$args` is `"$args"` or `"args"`.
    ///
    /// ```
    /// use json_selection::selection;
    /// use serde_json::json;
    ///
    /// let output = selection!("id: $args.id name").with_vars(&json!({"args": {"id": 7}})).apply(&json!({"name": "Ada"}));
    /// assert_eq!(output.value, Some(json!({"id": 7, "name": "Ada"})));
    /// ```
    #[must_use]
    pub fn with_vars<'v>(&self, vars: &'v Value) -> WithVars<'v> {
        WithVars { selection: *self, vars: Some(vars) }
    }
}

impl<'v> WithVars<'v> {
    /// See [`Selection::apply`].
    pub fn apply(&self, value: &Value) -> Output {
        with_context(Mode::Untyped, self.vars, |cx| self.output(cx, Node::root(value)))
    }

    /// See [`Selection::apply_json`].
    ///
    /// # Errors
    ///
    /// Only if the text is not JSON, or is nested too deep.
    pub fn apply_json(&self, text: impl AsRef<[u8]>) -> Result<Output, Error> {
        self.apply_source(Source::text(&text))
    }

    /// See [`Selection::write_json`].
    ///
    /// # Errors
    ///
    /// Only if the text is not JSON, or is nested too deep.
    pub fn write_json(&self, text: impl AsRef<[u8]>, buffer: &mut Vec<u8>) -> Result<Errors, Error> {
        self.write_source(Source::text(&text), buffer)
    }

    fn apply_source(&self, source: Source<'_>) -> Result<Output, Error> {
        with_context(Mode::Untyped, self.vars, |cx| Ok(self.output(cx, cx.read(source, self.selection.plan)?)))
    }

    #[inline]
    fn output<'a, 't>(&self, cx: &Cx<'a, 't>, root: Node<'a, 't>) -> Output {
        let value = to_value(cx, (self.selection.build)(cx, root));
        Output { value, errors: cx.errors(root, self.selection.plan) }
    }

    fn write_source(&self, source: Source<'_>, buffer: &mut Vec<u8>) -> Result<Errors, Error> {
        with_context(Mode::Untyped, self.vars, |cx| {
            let root = cx.read(source, self.selection.plan)?;
            write_json(cx, (self.selection.build)(cx, root), Numbers::Verbatim, buffer);
            Ok(cx.errors(root, self.selection.plan))
        })
    }
}

impl fmt::Debug for Selection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Selection").field(&self.source).finish()
    }
}
