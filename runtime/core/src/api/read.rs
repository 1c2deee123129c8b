//! Typed output with no struct: the value of a whole selection, as any `Select` type.

use serde_json::Value;

use super::Select;
use crate::build::{Fault, Mode, Source, with_context};
use crate::node::{Item, Node, View};
use crate::plan::Plan;
use crate::typed::choice::Input;
use crate::typed::choice::strategy::BySelect;
use crate::{Error, ErrorKind, Selection, WithVars};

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

    /// Selects from JSON text, and reads the result as a field of type `T` would. The value of one key is `$.title`,
    /// since `title` alone makes an object.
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
        read(self.selection, Source::text(text), self.vars)
    }
}

fn read<'a, T: Select<'a>>(selection: Selection, source: Source<'a>, vars: Option<&'a Value>) -> Result<T, Error> {
    with_context(Mode::Typed, vars, |cx| {
        let root = cx.read(source, selection.plan)?;
        cx.root.set((root, selection.plan));
        let built = cx.scope(&root, Input::Anything).and_then(|scope| {
            let output = (selection.build)(cx, root);
            lone_key(output, T::__plan()).map_or_else(|| scope.field("", output, BySelect), |fault| Err(fault.into()))
        });
        built.map_err(|fault| cx.error(root, selection.plan, *fault))
    })
}

/// The fault of `selection!("title")` where `$.title` was meant: its output has one key, which a type of this `plan`
/// would not read. A struct of `Option`s would take that without a word.
fn lone_key(output: Node<'_, '_>, plan: Plan<'static>) -> Option<Fault> {
    let (record, plan) = match output.view() {
        View::Array(array) => (array.get(0)?, plan.resolve().element()),
        _ => (output, plan),
    };
    let Node::Made([Item::Record([Item::Names([key]), _]), _]) = record else { return None };
    let message = || format!("the selection makes an object with the key `{key}`, which the type does not read");
    let fault = plan.resolve().member(key).is_none().then(|| Fault::new(record, ErrorKind::WrongType, message()))?;
    Some(fault.with_hint("for the value of a key, start with `$.`"))
}
