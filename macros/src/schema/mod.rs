//! The `schema` option: JSON Schema and OpenAPI, as the [`Shape`]s that samples also become.
//!
//! `files` reads documents, and a [`Place`] is one value in them. `root`, `operation` and `response` find where a
//! selection starts. `keywords` and `own` read what a place says of one value, as an `outline`, in which each member is
//! still an unread [`Term`]. A term becomes a `shape` only when a selected path gets to it.
//!
//! A schema is read in two ways. With its `subtypes` it decides warnings, and without them types.

mod description;
mod files;
mod json;
mod keywords;
mod operation;
mod outline;
mod own;
mod place;
mod pointer;
mod problem;
mod recognise;
mod reference;
mod response;
mod root;
mod shape;
mod subtypes;
mod term;
#[cfg(feature = "yaml")]
mod yaml;

use std::rc::Rc;

use syn::LitStr;

pub(crate) use self::description::as_markdown;
use self::files::Files;
pub(crate) use self::outline::MAX_CASES;
pub(crate) use self::place::Place;
pub(crate) use self::problem::Problem;
pub(crate) use self::term::Term;
use crate::args::Options;
use crate::selection::shape::Shape;

/// What the options `schema`, `operation` and `status` gave.
pub(crate) struct Schema {
    /// The input of the selection.
    pub(crate) shape: Shape,
    /// The same, where each `discriminator` makes a union of subtypes.
    pub(crate) full: Shape,
    files: Rc<Files>,
}

impl Schema {
    /// The schema that `options` name, if they do.
    pub(crate) fn open(options: &Options) -> syn::Result<Option<Self>> {
        match (&options.schema, &options.operation, &options.status) {
            (_, None, Some(status)) => Err(Problem::new("`status` needs an `operation`")
                .help("name the operation that has this response, as in `operation = \"getPet\"`")
                .at(status)),
            (Some(schema), operation, status) => Self::read(schema, operation.as_ref(), status.as_ref()).map(Some),
            (None, Some(operation), _) => Err(Problem::new("`operation` needs a `schema`")
                .help("name the OpenAPI document, as in `schema = \"openapi.json\"`")
                .at(operation)),
            (None, None, None) => Ok(None),
        }
    }

    fn read(schema: &LitStr, operation: Option<&LitStr>, status: Option<&LitStr>) -> syn::Result<Self> {
        let (files, name) = (Rc::new(Files::default()), schema.value());
        let (file, pointer) = name.split_once('#').unwrap_or((&name, ""));
        let document = root::document(&files, file).map_err(|problem| problem.at(schema))?;
        let term = match operation {
            Some(operation) if !pointer.is_empty() => {
                let problem = Problem::new("`operation` and a pointer both say where the schema is").help("keep one");
                return Err(problem.at(operation));
            }
            Some(operation) => operation::body(&document, operation, status)?,
            None => root::schema(&document, pointer).map_err(|problem| problem.at(schema))?,
        };
        let (shape, full) = (term.shape(), term.among(&Rc::new(files.with_subtypes())).shape());
        match &shape.said.problem {
            Some(problem) => Err(problem.at(schema)),
            None => Ok(Schema { shape, full, files }),
        }
    }

    /// What the build must depend on: the files that the paths checked so far have led to.
    pub(crate) fn files(&self) -> Vec<String> {
        self.files.tracked()
    }
}
