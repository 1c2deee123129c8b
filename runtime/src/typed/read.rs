//! Typed output with no struct: the value of a whole selection, as any `Select` type.

use serde_json::Value;

use super::strategy::BySelect;
use super::{Input, Select};
use crate::eval::{Mode, Source, with_context};
use crate::{Error, Selection, WithVars};

impl Selection {
    /// Selects from a parsed value, and reads the result as a field of type `T` would.
    ///
    /// ```
    /// use json_selection::selection;
    /// use serde_json::json;
    ///
    /// let book = json!({"authors": [{"name": "Pratchett"}, {"name": "Gaiman"}]});
    /// let names: Vec<&str> = selection!("authors.name").read(&book)?;
    /// assert_eq!(names, ["Pratchett", "Gaiman"]);
    /// # Ok::<(), json_selection::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first thing that is missing or does not fit the type.
    pub fn read<'a, T: Select<'a>>(&self, value: &'a Value) -> Result<T, Error> {
        self.without_vars().read(value)
    }

    /// Selects from JSON text, and reads the result as a field of type `T` would.
    ///
    /// ```
    /// use json_selection::selection;
    ///
    /// let year: u16 = selection!("publication.year").read_json(r#"{"publication": {"year": 1965}}"#)?;
    /// assert_eq!(year, 1965);
    /// # Ok::<(), json_selection::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is not JSON; else the first thing that is missing or does not fit the type.
    pub fn read_json<'a, T: Select<'a>>(&self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<T, Error> {
        self.without_vars().read_json(text)
    }
}

impl<'v> WithVars<'v> {
    /// See [`Selection::read`].
    ///
    /// # Errors
    ///
    /// The first thing that is missing or does not fit the type.
    pub fn read<'a, T: Select<'a>>(&self, value: &'a Value) -> Result<T, Error>
    where
        'v: 'a,
    {
        read(self.selection, Source::Value(value), self.vars)
    }

    /// See [`Selection::read_json`].
    ///
    /// # Errors
    ///
    /// If the text is not JSON; else the first thing that is missing or does not fit the type.
    pub fn read_json<'a, T: Select<'a>>(&self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<T, Error>
    where
        'v: 'a,
    {
        read(self.selection, Source::Json(text.as_ref()), self.vars)
    }
}

fn read<'a, T: Select<'a>>(selection: Selection, source: Source<'a>, vars: Option<&'a Value>) -> Result<T, Error> {
    with_context(Mode::Typed, vars, |cx| {
        let root = cx.read(source, selection.plan)?;
        cx.root.set((root, selection.plan));
        let built =
            cx.scope(root, Input::Anything).and_then(|scope| scope.field("", (selection.build)(cx, root), BySelect));
        built.map_err(|fault| cx.error(root, selection.plan, *fault))
    })
}
