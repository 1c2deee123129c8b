//! The state of one call: its storage, its variables and its log.

use std::cell::{Cell, OnceCell, RefCell, RefMut};
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, DefaultHasher};

use serde_json::Value;

use super::fit::Fits;
use super::log::{Log, Span};
use super::manner::Manner;
use super::nesting::Run;
use super::places::Places;
use super::{Fault, Mark, path, paths};
use crate::error::{Error, ErrorKind, Errors, Path};
use crate::node::{Address, Arena, Cause, Item, Node, Store, View};
use crate::plan::Plan;
use crate::read::scan::as_string;
use crate::read::{read_json, read_string};

/// What generated code and methods are given.
pub struct Cx<'a, 't> {
    pub(crate) arena: Arena<'a, 't>,
    pub(crate) mode: Mode,
    pub(super) log: RefCell<Log>,
    pub(super) variables: Option<&'a Value>,
    /// An object of the variables that a stream gives, under their names with `$`. The caller's own come first.
    pub(crate) stream_variables: Cell<Option<&'t Item<'a, 't>>>,
    place: Option<Place<'t>>,
    /// How many structs are being filled, one inside another.
    pub(crate) structs: Cell<usize>,
    /// Where a typed read's paths start, and what was kept of that.
    pub(crate) root: Cell<(Node<'a, 't>, Plan<'static>)>,
    /// Whether the input came from a serde format that is not human-readable.
    pub(crate) is_compact: Cell<bool>,
    pub(crate) manner: Manner,
    /// Whether the variants of an untagged enum are being tried.
    pub(super) is_fitting: Cell<bool>,
    pub(super) memo: OnceCell<Box<RefCell<Memo<'a, 't>>>>,
}

/// What is remembered so that time stays linear. Most calls need none of it.
#[derive(Default)]
pub(super) struct Memo<'a, 't> {
    pub(super) places: Places<'a, 't>,
    pub(super) fits: Fits,
    /// For each struct that is deep, the run that it ends.
    pub(super) runs: Vec<Run>,
    /// For the identity of a computed element, what was logged while it was computed.
    spans: Notes<usize, Span>,
}

/// A table whose keys no input can choose, since they are addresses or fingerprints. So it needs no random seed.
pub(super) type Notes<K, V> = HashMap<K, V, BuildHasherDefault<DefaultHasher>>;

/// Moves an error of a streamed record into its stream.
type Place<'p> = &'p dyn Fn(&mut Error);

/// What the call produces.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    /// JSON, and all of the errors.
    Untyped,
    /// A Rust value, or the first error that is not forgiven.
    Typed,
}

/// What a call reads.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    /// A parsed value.
    Value(&'a Value),
    /// A whole document.
    Json(&'a [u8]),
    /// A whole document that is known to be UTF-8.
    String(&'a str),
}

impl<'a> Source<'a> {
    #[inline(always)]
    pub(crate) fn text<T: AsRef<[u8]> + ?Sized>(text: &'a T) -> Self {
        as_string(text).map_or_else(|| Source::Json(text.as_ref()), Source::String)
    }
}

/// Sets up the storage of one call, which lasts while `run` does.
#[inline]
pub(crate) fn with_context<'a, R>(
    mode: Mode,
    variables: Option<&'a Value>,
    run: impl for<'t> FnOnce(&Cx<'a, 't>) -> R,
) -> R {
    with_context_in::<{ Arena::SPARE }, _>(&Store::default(), mode, variables, None, run)
}

/// Like [`with_context`], for a caller that brings its own storage. `SPARE` slots are made ready on the stack.
#[inline]
pub(crate) fn with_context_in<'a, const SPARE: usize, R>(
    store: &Store,
    mode: Mode,
    variables: Option<&'a Value>,
    place: Option<Place<'_>>,
    run: impl for<'t> FnOnce(&Cx<'a, 't>) -> R,
) -> R {
    let mut spare = [Item::Absent; SPARE];
    let log = RefCell::new(Log::new(mode == Mode::Untyped));
    run(&Cx {
        arena: Arena::new(&mut spare, store),
        mode,
        log,
        variables,
        stream_variables: Cell::new(None),
        place,
        structs: Cell::new(0),
        root: Cell::new((Node::NOTHING, Plan::Whole)),
        is_compact: Cell::new(false),
        manner: Manner::default(),
        is_fitting: Cell::new(false),
        memo: OnceCell::new(),
    })
}

impl<'a, 't> Cx<'a, 't> {
    /// The variable `name`, which starts with `$`. The caller's key may leave that out.
    pub fn variable(&self, name: &'static str) -> Node<'a, 't> {
        let under = |key| self.variables.and_then(|all| Some(self.hop_to_variable(all, key, all.get(key)?)));
        let of_stream = || match Node::Item(self.stream_variables.get()?).view() {
            View::Object(all) => Some(all.get(name)).filter(|value| !value.is_missing()),
            _ => None,
        };
        match under(name).or_else(|| under(&name[1..])).or_else(of_stream) {
            Some(value) => value,
            None => {
                let fault = Fault::new(Node::NOTHING, ErrorKind::MissingVariable, format!("missing variable `{name}`"));
                self.fail(match self.variables {
                    Some(Value::Object(_)) => fault,
                    Some(_) => fault.with_hint("the variables must be a JSON object"),
                    None => fault.with_hint("pass variables with `with_vars`, `from_json_with` or `from_value_with`"),
                })
            }
        }
    }

    /// A variable that `->as` was to bind to `value`. With no value, it bound nothing.
    pub fn bound(&self, name: &'static str, value: Node<'a, 't>) -> Node<'a, 't> {
        if let Node::Missing(Cause::Silent) = value { self.variable(name) } else { value }
    }

    #[inline(always)]
    pub(crate) fn read(&self, source: Source<'a>, plan: Plan<'static>) -> Result<Node<'a, 't>, Error> {
        match source {
            Source::Value(value) => Ok(Node::root(value)),
            Source::Json(bytes) => read_json(&self.arena, bytes, plan),
            Source::String(text) => read_string(&self.arena, text, plan),
        }
    }

    pub(super) fn memo(&self) -> RefMut<'_, Memo<'a, 't>> {
        self.memo.get_or_init(Box::default).borrow_mut()
    }

    /// Logs a fault, and returns the lack of a value that it causes.
    #[cold]
    pub(crate) fn fail(&self, fault: Fault) -> Node<'a, 't> {
        Node::Missing(self.log.borrow_mut().push(fault))
    }

    /// Logs that `found` is not what was `expected`, unless it stands for a fault that is logged already.
    #[cold]
    pub(crate) fn mismatch(&self, found: Node<'a, 't>, expected: impl std::fmt::Display) -> Node<'a, 't> {
        match found {
            Node::Missing(cause) | Node::Hole(cause @ Cause::Logged(_)) => Node::Missing(cause),
            _ => self.fail(Fault::mismatch(found, expected)),
        }
    }

    /// The present moment in the log.
    #[inline]
    pub fn mark(&self) -> Mark {
        self.log.borrow().mark()
    }

    #[inline]
    pub(crate) fn has_logged_since(&self, mark: Mark) -> bool {
        self.log.borrow().grew_since(mark)
    }

    /// The fault behind a missing value.
    pub(crate) fn fault(&self, cause: Cause) -> Option<Fault> {
        match cause {
            Cause::Silent => None,
            Cause::Logged(index) => self.log.borrow().get(index).cloned(),
        }
    }

    /// The fault at this index of the log, if it still stands. It no longer does.
    pub(crate) fn take_fault(&self, index: u32) -> Option<Fault> {
        self.log.borrow_mut().take(index)
    }

    /// Computes an element or a member, and notes which faults are its own, in case it is read as a `Result`.
    #[inline]
    pub(crate) fn apart(&self, compute: impl FnOnce() -> Node<'a, 't>) -> Node<'a, 't> {
        let mark = self.mark();
        let element = compute();
        if self.has_logged_since(mark) && self.mode == Mode::Typed {
            self.note_span(element, mark);
        }
        element
    }

    #[cold]
    fn note_span(&self, element: Node<'a, 't>, mark: Mark) {
        if let Some((identity, span)) = element.identity().zip(self.log.borrow().since(mark)) {
            self.memo().spans.insert(identity, span);
        }
    }

    /// Like `take_fault`, for all that `apart` noted of `element`. It returns the first.
    pub(crate) fn take_faults_of(&self, element: Node<'a, 't>) -> Option<Fault> {
        let span = self.memo.get()?.borrow_mut().spans.remove(&element.identity()?)?;
        self.log.borrow_mut().take_all(span)
    }

    /// Whether a value is only missing for want of a key, or for a `null`. If so, that is no longer an error.
    #[inline]
    pub(crate) fn forgive(&self, cause: Cause) -> bool {
        match cause {
            Cause::Silent => true,
            Cause::Logged(index) => self.log.borrow_mut().forgive(index),
        }
    }

    /// Changes the fault behind a missing value.
    pub(crate) fn amend(&self, missing: Node<'a, 't>, change: impl FnOnce(&mut Fault)) -> Node<'a, 't> {
        if let Node::Missing(Cause::Logged(index)) = missing {
            self.log.borrow_mut().get_mut(index).map(change);
        }
        missing
    }

    /// Drops the faults since `mark` that an `Option` would forgive.
    #[cold]
    pub(crate) fn forgive_since(&self, mark: Mark) {
        self.log.borrow_mut().forgive_since(mark);
    }

    /// Ends a part of a typed read that began at `mark`: fails if an error in it was not forgiven.
    #[inline]
    pub(crate) fn settle(&self, mark: Mark) -> Result<(), Box<Fault>> {
        if self.has_logged_since(mark) { self.settle_slowly(mark) } else { Ok(()) }
    }

    /// Runs a part of a typed read that may fail by itself, and leaves nothing of it in the log.
    #[inline]
    pub(crate) fn attempt<T>(&self, read: impl FnOnce() -> Result<T, Box<Fault>>) -> Result<T, Box<Fault>> {
        let mark = self.mark();
        let (result, settled) = (read(), self.settle(mark));
        result.and_then(|value| settled.map(|()| value))
    }

    #[cold]
    fn settle_slowly(&self, mark: Mark) -> Result<(), Box<Fault>> {
        self.log.borrow_mut().settle(mark).map_or(Ok(()), |fault| Err(Box::new(fault)))
    }

    /// All the errors, with their paths from `root`.
    #[inline]
    pub(crate) fn errors(&self, root: Node<'a, 't>, plan: Plan<'static>) -> Errors {
        if !self.has_logged_since(Mark::START) {
            return Errors::default();
        }
        let (faults, omitted) = self.log.borrow_mut().finish();
        let addresses: Vec<Address> = faults.iter().map(|fault| fault.at).collect();
        let list = faults.into_iter().zip(paths(root, plan, &addresses)).map(|(fault, path)| self.report(fault, path));
        Errors { list: list.collect(), omitted }
    }

    /// One fault as an error, with its path from `root`.
    #[cold]
    pub(crate) fn error(&self, root: Node<'a, 't>, plan: Plan<'static>, fault: Fault) -> Error {
        let path = path(root, plan, fault.at);
        self.report(fault, path)
    }

    /// A fault as an error. If it has no `path` in the input, it may have one in the variables.
    #[cold]
    pub(super) fn report(&self, fault: Fault, path: Option<Path>) -> Error {
        let path = path.or_else(|| self.path_in_variables(fault.at));
        let mut error = fault.into_error(path);
        self.place.inspect(|place| place(&mut error));
        error
    }
}
