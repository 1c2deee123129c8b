//! The `schema` option: JSON Schema and OpenAPI, as the [`Shape`]s that samples also become.
//!
//! `files` reads documents, and a [`Place`] is one value in them. `root` and `operation` find the place where a selection
//! starts. `keywords` reads what a place says of one value, as an `outline`, in which each member is still an unread
//! [`Term`]. A term becomes a `shape` only when a selected path gets to it.

mod description;
mod files;
mod json;
mod keywords;
mod operation;
mod outline;
mod place;
mod problem;
mod recognise;
mod reference;
mod root;
mod shape;
mod term;
#[cfg(feature = "yaml")]
mod yaml;

use std::rc::Rc;

use syn::LitStr;

pub(crate) use self::description::as_markdown;
use self::files::Files;
pub(crate) use self::place::Place;
pub(crate) use self::problem::Problem;
pub(crate) use self::term::Term;
use crate::args::Options;
use crate::selection::shape::Shape;

/// What the options `schema` and `operation` gave.
pub(crate) struct Schema {
    /// The input of the selection.
    pub(crate) shape: Shape,
    files: Rc<Files>,
}

impl Schema {
    /// The schema that `options` name, if they do.
    pub(crate) fn open(options: &Options) -> syn::Result<Option<Self>> {
        match (&options.schema, &options.operation) {
            (Some(schema), operation) => Self::read(schema, operation.as_ref()).map(Some),
            (None, Some(operation)) => Err(Problem::new("`operation` needs a `schema`")
                .help("name the OpenAPI document, as in `schema = \"openapi.json\"`")
                .at(operation)),
            (None, None) => Ok(None),
        }
    }

    fn read(schema: &LitStr, operation: Option<&LitStr>) -> syn::Result<Self> {
        let (files, name) = (Rc::new(Files::default()), schema.value());
        let (file, pointer) = name.split_once('#').unwrap_or((&name, ""));
        let document = root::document(&files, file).map_err(|problem| problem.at(schema))?;
        let place = match operation {
            Some(operation) if !pointer.is_empty() => {
                let problem = Problem::new("`operation` and a pointer both say where the schema is").help("keep one");
                return Err(problem.at(operation));
            }
            Some(operation) => operation::body(&document, &operation.value()).map_err(|problem| problem.at(operation)),
            None => root::schema(&document, pointer).map_err(|problem| problem.at(schema)),
        };
        let shape = Term::At(place?).shape();
        match &shape.said.problem {
            Some(problem) => Err(problem.at(schema)),
            None => Ok(Schema { shape, files }),
        }
    }

    /// What the build must depend on: the files that the paths checked so far have led to.
    pub(crate) fn files(&self) -> Vec<String> {
        self.files.tracked()
    }
}
