//! A value in a document, and the way to it.

use std::fmt;
use std::rc::Rc;

use super::files::{Document, Files};
use super::json::Json;
use super::problem::looked_at;

/// A value in one of a schema's files. It is shown as `file#/pointer`, which the `schema` option takes.
#[derive(Clone)]
pub(crate) struct Place(Rc<Link>);

struct Link {
    json: Json,
    /// What it is in, and its key or index there.
    parent: Option<(Place, String)>,
    document: Rc<Document>,
    files: Rc<Files>,
}

impl Place {
    /// The top of a document.
    pub(super) fn top(files: &Rc<Files>, document: Rc<Document>) -> Self {
        Place(Rc::new(Link { json: document.root.clone(), parent: None, document, files: files.clone() }))
    }

    /// The same place, among other `files` that have its document.
    pub(super) fn among(&self, files: &Rc<Files>) -> Self {
        match self.parent() {
            Some(parent) => parent.among(files).child(self.key().to_owned(), self.json()),
            None => Place::top(files, self.document().clone()),
        }
    }

    pub(super) fn json(&self) -> &Json {
        &self.0.json
    }

    pub(super) fn document(&self) -> &Rc<Document> {
        &self.0.document
    }

    pub(super) fn files(&self) -> &Rc<Files> {
        &self.0.files
    }

    /// Makes the build depend on its file.
    pub(super) fn track(&self) {
        self.document().is_tracked.set(true);
    }

    pub(super) fn parent(&self) -> Option<&Place> {
        self.0.parent.as_ref().map(|(parent, _)| parent)
    }

    /// Its key or index in its parent.
    pub(super) fn key(&self) -> &str {
        self.0.parent.as_ref().map_or("", |(_, key)| key)
    }

    /// The nearest of itself and the values around it that passes `test`, or else the top of the document.
    pub(super) fn enclosing(&self, test: fn(&Json) -> bool) -> &Place {
        match self.parent() {
            Some(parent) if !test(self.json()) => parent.enclosing(test),
            _ => self,
        }
    }

    fn child(&self, key: String, json: &Json) -> Place {
        let (document, files) = (self.document().clone(), self.files().clone());
        Place(Rc::new(Link { json: json.clone(), parent: Some((self.clone(), key)), document, files }))
    }

    /// The member of this name, or the element of this index.
    pub(super) fn get(&self, key: &str) -> Option<Place> {
        let json = match self.json() {
            Json::Array(elements) => elements.get(key.parse::<usize>().ok()?),
            json => json.get(key),
        };
        Some(self.child(key.to_owned(), json?))
    }

    /// What `keys` lead to.
    pub(super) fn down(&self, keys: &[&str]) -> Option<Place> {
        keys.iter().try_fold(self.clone(), |place, key| place.get(key))
    }

    /// The members of an object.
    pub(super) fn members(&self) -> Vec<Place> {
        self.json().members().iter().map(|(key, json)| self.child(key.clone(), json)).collect()
    }

    /// The elements of an array.
    pub(super) fn elements(&self) -> Vec<Place> {
        self.json().elements().iter().enumerate().map(|(index, json)| self.child(index.to_string(), json)).collect()
    }

    /// The line of an error that says where it looked.
    pub(crate) fn note(&self) -> String {
        looked_at(self)
    }
}

/// A key as a JSON Pointer spells it.
pub(super) fn escaped(key: &str) -> String {
    key.replace('~', "~0").replace('/', "~1")
}

/// Whether two places are one schema, by whatever way it was reached.
impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        match (self.json(), other.json()) {
            (Json::Bool(ours), Json::Bool(theirs)) => ours == theirs,
            (ours, theirs) => {
                Rc::ptr_eq(&self.0, &other.0) || ours.address().is_some_and(|ours| Some(ours) == theirs.address())
            }
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(parent) = self.parent() else { return formatter.write_str(&self.document().name) };
        let start = if parent.parent().is_none() { "#" } else { "" };
        let key = escaped(self.key()).replace(char::is_control, " ");
        write!(formatter, "{parent}{start}/{key}")
    }
}
