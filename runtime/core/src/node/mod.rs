//! One handle for a JSON value, wherever it lives: in a `&Value`, among what the reader kept, or in the results of
//! a method. Generated code and the methods see only nodes, so each meaning is written once.
//!
//! Two lifetimes run through the crate. `'a` is the caller's input, which typed output may borrow. `'t` is the
//! temporary storage of one call.

mod arena;
mod array;
mod children;
mod compare;
mod decimal;
mod float;
mod note;
mod number;
mod object;
mod slots;
mod store;
mod table;
mod text;

use serde_json::Value;

pub(crate) use arena::Arena;
pub use array::{Array, Elements};
pub use children::{Child, Children};
pub(crate) use float::parse_f32;
pub use note::Note;
pub(crate) use number::{ARBITRARY_PRECISION, small_int};
pub use number::{Num, Numeral};
pub(crate) use object::member_of;
pub use object::{Members, Object};
pub(crate) use slots::Slots;
pub(crate) use store::Store;
pub use table::{Member, Table};
pub use text::Text;

use crate::plan::Key;

/// A number of containers. It is wide so that a [`Node`] has no padding, which would be copied piece by piece.
pub(crate) type Depth = u32;

/// How many arrays and objects may be open at once.
pub(crate) const MAX_DEPTH: Depth = 128;

/// A JSON value, or the lack of one.
#[derive(Clone, Copy)]
pub enum Node<'a, 't> {
    /// Part of the caller's `Value`, and the number of containers around it.
    Value(&'a Value, Depth),
    /// Something that the reader kept.
    Item(&'t Item<'a, 't>),
    /// A constant, which has no place in the input.
    Literal(&'t Item<'a, 't>),
    /// A computed item, then a link to the node that it came from, which is where its errors point. Or an item
    /// of another format, then its [`Item::Note`].
    Made(&'t [Item<'a, 't>; 2]),
    /// No value.
    Missing(Cause),
    /// The `null` that stands in an array for a missing element.
    Hole(Cause),
}

/// Why there is no value.
#[derive(Clone, Copy)]
pub enum Cause {
    /// Nothing is wrong: a `?` allowed it, or an empty array had no first element.
    Silent,
    /// The fault at this index of the log.
    Logged(u32),
}

/// A value in temporary storage.
#[derive(Clone, Copy)]
#[repr(u64)]
pub enum Item<'a, 't> {
    /// A slot that nothing has filled.
    Absent,
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number as it was written, known to be well formed.
    Digits(&'t [u8]),
    /// An integer from zero up.
    Unsigned(u64),
    /// An integer that may be negative.
    Signed(i64),
    /// A finite float.
    Float(f64),
    /// A string that lives as long as the input.
    Borrowed(&'a str),
    /// A string that was unescaped, transcoded or computed.
    Temporary(&'t str),
    /// An array.
    Array(&'t [Item<'a, 't>]),
    /// An input object cut down to the keys of a plan: [`Item::Keys`], then a slot for each key, which may be a link.
    Kept(&'t [Item<'a, 't>]),
    /// The first slot of [`Item::Kept`].
    Keys(&'t [Key<'t>]),
    /// An output object whose keys are known at compile time: [`Item::Names`], then a slot for each name.
    Record(&'t [Item<'a, 't>]),
    /// The first slot of [`Item::Record`].
    Names(&'static [&'static str]),
    /// Any other object.
    Table(&'t Table<'a, 't>),
    /// What another format said of the item before it.
    Note(&'t Note<'a, 't>),
    /// A value that lives elsewhere.
    Link(Node<'a, 't>),
    /// A value that is an error only once it is used.
    Flawed(Flaw),
}

/// What makes a well-formed value unusable.
#[derive(Clone, Copy)]
pub enum Flaw {
    /// It lies deeper than the limit.
    TooDeep,
    /// A string has half of a surrogate pair.
    LoneSurrogate,
    /// A key of an object has half of a surrogate pair.
    LoneSurrogateInKey,
    /// A number is beyond `f64`, or is not a number at all.
    NotFinite,
}

/// What a node is, whatever its storage.
#[derive(Clone, Copy)]
pub(crate) enum View<'a, 't> {
    Missing,
    Null,
    Bool(bool),
    Number(Numeral<'t>),
    String(Text<'a, 't>),
    Array(Array<'a, 't>),
    Object(Object<'a, 't>),
    Flawed(Flaw),
}

/// Identifies a node of the input. It is compared, never followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Address(usize);

impl Address {
    /// Where literals are.
    pub(crate) const NOWHERE: Self = Self(0);
}

impl<'a, 't> Node<'a, 't> {
    /// No value, and no error.
    pub const NOTHING: Self = Node::Missing(Cause::Silent);
    /// `null`.
    pub const NULL: Self = Node::Literal(&Item::Null);

    /// `true` or `false`.
    #[inline]
    pub fn bool(value: bool) -> Self {
        Node::Literal(if value { &Item::Bool(true) } else { &Item::Bool(false) })
    }

    /// A whole document.
    #[inline]
    pub(crate) fn root(value: &'a Value) -> Self {
        Node::Value(value, 0)
    }

    /// Whether there is no value.
    #[inline]
    pub fn is_missing(self) -> bool {
        matches!(self, Node::Missing(_))
    }

    /// Whether this is `null`, or no value at all.
    #[inline]
    pub(crate) fn is_nullish(self) -> bool {
        matches!(
            self,
            Node::Missing(_)
                | Node::Hole(_)
                | Node::Value(Value::Null, _)
                | Node::Item(Item::Null)
                | Node::Literal(Item::Null)
                | Node::Made([Item::Null, _])
        )
    }

    #[inline]
    pub(crate) fn view(self) -> View<'a, 't> {
        match self {
            Node::Value(value, depth) => match value {
                Value::Null => View::Null,
                Value::Bool(value) => View::Bool(*value),
                Value::Number(number) => View::Number(Numeral::Json(number)),
                Value::String(text) => View::String(Text::Borrowed(text)),
                Value::Array(values) if depth < MAX_DEPTH => View::Array(Array::Values(values, depth + 1)),
                Value::Object(map) if depth < MAX_DEPTH => View::Object(Object::Map(map, depth + 1)),
                Value::Array(_) | Value::Object(_) => View::Flawed(Flaw::TooDeep),
            },
            Node::Item(item) | Node::Literal(item) | Node::Made([item, _]) => item.view(),
            Node::Missing(_) => View::Missing,
            Node::Hole(_) => View::Null,
        }
    }

    /// Like `view`, for walks that use no recursion and so have no limit on depth.
    #[inline]
    pub(crate) fn view_at_any_depth(self) -> View<'a, 't> {
        match self {
            Node::Value(value, _) => Node::root(value).view(),
            _ => self.view(),
        }
    }

    #[inline]
    pub(crate) fn is_scalar(self) -> bool {
        !matches!(self.view(), View::Array(_) | View::Object(_))
    }

    #[inline]
    pub(crate) fn as_value(self) -> Option<&'a Value> {
        if let Node::Value(value, _) = self { Some(value) } else { None }
    }

    #[inline]
    pub(crate) fn as_text(self) -> Option<Text<'a, 't>> {
        if let View::String(text) = self.view() { Some(text) } else { None }
    }

    #[inline]
    pub(crate) fn as_bool(self) -> Option<bool> {
        if let View::Bool(value) = self.view() { Some(value) } else { None }
    }

    #[inline]
    pub(crate) fn as_num(self) -> Option<Num> {
        if let View::Number(numeral) = self.view() { numeral.decode() } else { None }
    }

    /// An integer that is written as one: not `1.0`.
    #[inline]
    pub(crate) fn as_int(self) -> Option<i128> {
        if let Num::Int(int) = self.as_num()? { Some(int) } else { None }
    }

    /// The part of the input that this node is, or was computed from.
    pub(crate) fn address(self) -> Address {
        match self.origin() {
            Node::Value(value, _) => Address(std::ptr::from_ref(value).addr()),
            Node::Item(item) | Node::Made([item, _]) => Address(std::ptr::from_ref(item).addr()),
            _ => Address::NOWHERE,
        }
    }

    /// What tells this node from every other, computed ones too.
    pub(crate) fn identity(self) -> Option<usize> {
        match self {
            Node::Value(..) | Node::Item(_) => Some(self.address().0),
            Node::Made([_, second]) => Some(std::ptr::from_ref(second).addr()),
            // No address is odd.
            Node::Missing(Cause::Logged(index)) | Node::Hole(Cause::Logged(index)) => Some(2 * index as usize + 1),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn origin(self) -> Self {
        if let Node::Made([_, Item::Link(origin)]) = self { *origin } else { self }
    }
}

impl<'a, 't> Item<'a, 't> {
    #[inline]
    pub(crate) fn node(&'t self) -> Node<'a, 't> {
        match self {
            Item::Link(node) => *node,
            Item::Absent => Node::NOTHING,
            _ => Node::Item(self),
        }
    }

    #[inline]
    fn view(&'t self) -> View<'a, 't> {
        match *self {
            Item::Null => View::Null,
            Item::Bool(value) => View::Bool(value),
            Item::Digits(digits) => View::Number(Numeral::Digits(digits)),
            Item::Unsigned(int) => View::Number(Numeral::Unsigned(int)),
            Item::Signed(int) => View::Number(Numeral::Signed(int)),
            Item::Float(float) => View::Number(Numeral::Float(float)),
            Item::Borrowed(text) => View::String(Text::Borrowed(text)),
            Item::Temporary(text) => View::String(Text::Temporary(text)),
            Item::Array(items) => View::Array(Array::Items(items)),
            Item::Kept(slots) => View::Object(Object::Kept(slots)),
            Item::Record(slots) => View::Object(Object::Record(slots)),
            Item::Table(table) => View::Object(Object::Table(table)),
            Item::Flawed(flaw) => View::Flawed(flaw),
            // `node` follows links, and objects hide their first slot, so no node refers to these.
            Item::Absent | Item::Link(_) | Item::Keys(_) | Item::Names(_) | Item::Note(_) => View::Missing,
        }
    }
}

#[inline]
pub(crate) fn is_scalar(value: &Value) -> bool {
    !matches!(value, Value::Array(_) | Value::Object(_))
}
