//! An error before its path is known. Evaluation tracks no paths: a fault holds the address of a node, and the
//! path to that node is searched for only if the fault is reported.

use std::borrow::Cow;

use super::describe;
use crate::error::{Error, ErrorKind, Excerpt, Path, Step, excerpt};
use crate::node::{Address, Flaw, Node, View};
use crate::read::too_deep;

/// Something that went wrong at a node.
#[derive(Clone, Debug)]
pub struct Fault {
    pub(crate) at: Address,
    pub(crate) kind: ErrorKind,
    problem: Problem,
    /// Whether it comes of a missing key or a `null`, which an `Option` forgives.
    pub(crate) soft: bool,
    /// The innermost struct field that it stopped.
    pub(crate) field: Option<&'static str>,
    pub(crate) hint: Option<&'static str>,
    pub(crate) culprit: Culprit,
    /// The keys of the leading path of a field's type, if the first of them is what failed.
    pub(crate) leading: &'static [&'static str],
}

/// What refused a value that was being deserialized.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Culprit {
    Unknown,
    /// The innermost type that did, by its name. It may take the value if that is offered in another way.
    Type(&'static str),
    /// The value does not fit, however it is offered.
    Input,
}

/// The common problems are worded late, since most of them are forgiven.
#[derive(Clone, Debug)]
enum Problem {
    MissingKey(Cow<'static, str>),
    MissingIndex {
        index: i128,
        len: usize,
    },
    NoKeys {
        key: &'static str,
        found: Cow<'static, str>,
    },
    Worded(String),
    /// A summary, and its reasons.
    Explained(Box<[String; 2]>),
}

impl Fault {
    fn with(at: Node<'_, '_>, kind: ErrorKind, problem: Problem, soft: bool) -> Self {
        Fault {
            at: at.address(),
            kind,
            problem,
            soft,
            field: None,
            hint: None,
            culprit: Culprit::Unknown,
            leading: &[],
        }
    }

    pub(crate) fn new(at: Node<'_, '_>, kind: ErrorKind, message: impl Into<String>) -> Self {
        Self::with(at, kind, Problem::Worded(message.into()), false)
    }

    /// A fault whose `reasons` are left out where it is itself a reason for another.
    pub(crate) fn with_reasons(at: Node<'_, '_>, kind: ErrorKind, summary: String, reasons: String) -> Self {
        Self::with(at, kind, Problem::Explained(Box::new([summary, reasons])), false)
    }

    /// What is wrong, with no place, reasons or advice.
    pub(crate) fn summary(&self) -> String {
        match &self.problem {
            Problem::Explained(parts) => parts[0].clone(),
            problem => problem.clone().into_words().0,
        }
    }

    /// A fault in the words of other code, which may quote the input at any length.
    pub(crate) fn foreign(at: Node<'_, '_>, kind: ErrorKind, message: &str) -> Self {
        Self::new(at, kind, Excerpt { text: message, limit: 300 }.to_string())
    }

    pub(crate) fn invalid(at: Node<'_, '_>, message: impl Into<String>) -> Self {
        Self::new(at, ErrorKind::InvalidValue, message)
    }

    pub(crate) fn missing_key(object: Node<'_, '_>, key: impl Into<Cow<'static, str>>) -> Self {
        Self::with(object, ErrorKind::Missing, Problem::MissingKey(key.into()), true)
    }

    pub(crate) fn missing_index(array: Node<'_, '_>, index: i128, len: usize) -> Self {
        Self::with(array, ErrorKind::Missing, Problem::MissingIndex { index, len }, true)
    }

    /// `key` was wanted of something that is not an object.
    pub(crate) fn no_keys(found: Node<'_, '_>, key: &'static str) -> Self {
        Self::flawed(found).unwrap_or_else(|| {
            Self::with(found, ErrorKind::WrongType, Problem::NoKeys { key, found: describe(found) }, found.is_nullish())
        })
    }

    /// `found` is not what was `expected`, or is flawed.
    #[cold]
    pub(crate) fn mismatch(found: Node<'_, '_>, expected: impl std::fmt::Display) -> Self {
        Self::flawed(found).unwrap_or_else(|| {
            let message = format!("expected {expected}, found {}", describe(found));
            Self::with(found, ErrorKind::WrongType, Problem::Worded(message), found.is_nullish())
        })
    }

    /// The fault of a node that is known to be flawed.
    #[cold]
    pub(crate) fn unusable(found: Node<'_, '_>) -> Self {
        Self::mismatch(found, "a usable value")
    }

    fn flawed(node: Node<'_, '_>) -> Option<Self> {
        Some(match node.flaw()? {
            Flaw::TooDeep => Self::new(node, ErrorKind::TooDeep, too_deep()),
            Flaw::LoneSurrogate => {
                Self::invalid(node, "a string has a lone surrogate escape, which is not a character")
            }
            Flaw::LoneSurrogateInKey => {
                Self::invalid(node, "a key has a lone surrogate escape, which is not a character")
            }
            Flaw::NotFinite if !matches!(node.view(), View::Number(_)) => {
                Self::invalid(node, "found infinity or NaN, which JSON does not have")
            }
            Flaw::NotFinite => Self::invalid(node, format!("{} is beyond the range of `f64`", describe(node))),
        })
    }

    /// The key that could not be read, if that is the fault.
    pub(crate) fn wanted_key(&self) -> Option<&str> {
        match &self.problem {
            Problem::MissingKey(key) => Some(key),
            Problem::NoKeys { key, .. } => Some(key),
            _ => None,
        }
    }

    pub(crate) fn with_hint(self, hint: &'static str) -> Self {
        Fault { hint: Some(hint), ..self }
    }

    /// Places a fault that has no place yet.
    pub(crate) fn or_at(&mut self, node: Node<'_, '_>) {
        if self.at == Address::NOWHERE {
            self.at = node.address();
        }
    }

    /// Like `or_at`, for a fault on its way out of a typed read.
    #[cold]
    pub(crate) fn placed(mut self: Box<Self>, node: Node<'_, '_>) -> Box<Self> {
        self.or_at(node);
        self
    }

    pub(crate) fn into_error(self, path: Option<Path>) -> Error {
        const TWICE: &str = "the field has already gone down its type's leading path: \
            remove the path from the type, or mark the field `#[select(\"$\")]`";
        let is_repeated = path.as_ref().is_some_and(|path| path.ends_in_start_of(self.leading));
        let (message, wanted) = self.problem.into_words();
        let hint = if is_repeated { Some(TWICE) } else { self.hint };
        Error::new(self.kind, message).at_path(path, wanted).explained(self.field, hint)
    }
}

impl Problem {
    /// The message, and the key or index that was wanted.
    fn into_words(self) -> (String, Option<Step>) {
        match self {
            Problem::MissingKey(key) => (format!("missing key `{}`", excerpt(&key)), Some(Step::Key(key.into()))),
            Problem::MissingIndex { index, len } => {
                (format!("missing index {index} (the length is {len})"), usize::try_from(index).ok().map(Step::Index))
            }
            Problem::NoKeys { key, found } => {
                (format!("expected an object with key `{}`, found {found}", excerpt(key)), Some(Step::Key(key.into())))
            }
            Problem::Worded(message) => (message, None),
            Problem::Explained(parts) => (format!("{} ({})", parts[0], parts[1]), None),
        }
    }
}
