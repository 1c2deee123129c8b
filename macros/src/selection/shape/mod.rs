//! What is known at compile time of a value: from the selection alone, or from samples and a schema too.

mod branch;
mod compared;
mod gives;
mod infer;
mod kinds;
mod listed;
mod loops;
mod mistakes;
mod object;
mod said;
mod sample;
mod seen;

use std::rc::Rc;

pub(crate) use branch::Union;
pub(crate) use compared::Unequal;
pub(crate) use infer::Inference;
pub(crate) use kinds::Kinds;
pub(crate) use listed::{Listed, Value};
pub(crate) use object::Object;
pub(crate) use said::Said;
pub(crate) use sample::Samples;
pub(crate) use seen::{Advice, Checked, Seen};

/// Everything that a value may be. The default is nothing at all, as the elements of an empty array are.
#[derive(Clone, Default)]
pub(crate) struct Shape {
    /// It may be anything.
    pub(crate) unknown: bool,
    /// There may be no value.
    pub(crate) absent: bool,
    pub(crate) null: bool,
    pub(crate) boolean: bool,
    pub(crate) string: bool,
    pub(crate) number: Option<Number>,
    /// The elements.
    pub(crate) array: Option<Rc<Shape>>,
    pub(crate) object: Option<Rc<Object>>,
    /// It may also be arrays of all this, because it was mapped over something unknown.
    pub(crate) mapped: bool,
    pub(crate) listed: Listed,
    pub(crate) said: Said,
}

/// Which numbers a value may be. Each is more general than those before it, except as [`Number::or`] says.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Number {
    /// An element of what `->encode` or `->decode` gives.
    Byte,
    /// An integer that fits both `i64` and `u64`.
    Natural,
    /// A size.
    Count,
    /// An `i64`.
    #[default]
    Signed,
    /// A `u64`.
    Unsigned,
    /// An `i64` or a `u64`.
    Wide,
    Float,
    /// An integer or a float, with no telling which.
    Any,
}

impl Number {
    pub(crate) fn or(self, other: Self) -> Self {
        match (self.min(other), self.max(other)) {
            (Number::Signed, Number::Unsigned) => Number::Wide,
            (_, general) => general,
        }
    }
}

impl Shape {
    pub(crate) fn unknown() -> Self {
        Shape { unknown: true, ..Shape::default() }
    }

    fn string() -> Self {
        Shape { string: true, ..Shape::default() }
    }

    fn number(number: Number) -> Self {
        Shape { number: Some(number), ..Shape::default() }
    }

    /// In an array, a missing value is `null`.
    fn array(elements: Shape) -> Self {
        let elements = Shape { null: elements.null || elements.absent, absent: false, ..elements };
        Shape { array: Some(Rc::new(elements)), ..Shape::default() }
    }

    fn object(object: Object) -> Self {
        Shape { object: Some(Rc::new(object)), ..Shape::default() }
    }

    /// The types that it is known to have.
    fn types(&self) -> Kinds {
        let scalars = Kinds::BOOLEAN.when(self.boolean).or(Kinds::STRING.when(self.string));
        let containers = Kinds::ARRAY.when(self.array.is_some()).or(Kinds::OBJECT.when(self.object.is_some()));
        scalars.or(Kinds::NUMBER.when(self.number.is_some())).or(containers)
    }

    /// The same, or all of them if it may be anything.
    fn may_be(&self) -> Kinds {
        if self.unknown { Kinds::ALL } else { self.types() }
    }

    /// How many of the JSON types it is known to have, not counting `null`.
    pub(crate) fn kinds(&self) -> usize {
        self.types().count()
    }

    fn or_absent(self, absent: bool) -> Self {
        Shape { absent: self.absent || absent, ..self }
    }

    /// What cannot be anything was not seen, so nothing is known of it.
    fn or_unknown(self) -> Self {
        Shape { unknown: self.unknown || (self.kinds() == 0 && !self.null), ..self }
    }

    pub(crate) fn or(mut self, other: &Shape) -> Self {
        self.widen(other, Object::widen);
        self
    }

    /// Makes this also stand for `other`. `join` combines two objects.
    fn widen(&mut self, other: &Shape, join: fn(&mut Object, &Object)) {
        self.listed.widen(self.may_be(), &other.listed, other.may_be());
        self.unknown |= other.unknown;
        self.absent |= other.absent;
        self.null |= other.null;
        self.boolean |= other.boolean;
        self.string |= other.string;
        self.mapped |= other.mapped;
        self.said.widen(&other.said);
        self.number = match (self.number, other.number) {
            (Some(ours), Some(theirs)) => Some(ours.or(theirs)),
            (ours, theirs) => ours.or(theirs),
        };
        match (&mut self.array, &other.array) {
            (Some(ours), Some(theirs)) if !Rc::ptr_eq(ours, theirs) => Rc::make_mut(ours).widen(theirs, join),
            (ours @ None, theirs) => ours.clone_from(theirs),
            _ => {}
        }
        match (&mut self.object, &other.object) {
            (Some(ours), Some(theirs)) if !Rc::ptr_eq(ours, theirs) => join(Rc::make_mut(ours), theirs),
            (ours @ None, theirs) => ours.clone_from(theirs),
            _ => {}
        }
    }

    /// What a key step or `{ … }` meets: the values that are inside any arrays, and are not `null`.
    pub(crate) fn leaves(&self) -> Shape {
        let own = Shape { mapped: false, ..self.beside_array() };
        self.array.iter().fold(own, |own, elements| own.or(&elements.leaves()))
    }

    /// This shape's arrays, with `leaf` in place of its leaves.
    fn around(&self, leaf: &Shape) -> Shape {
        let has_leaves = self.unknown || self.array.is_none() || self.kinds() > 1;
        let mut shape = if has_leaves { leaf.clone() } else { Shape::default() };
        shape.mapped |= self.unknown || self.mapped;
        shape.null |= self.null;
        shape.absent |= self.absent;
        self.array.iter().fold(shape, |shape, elements| shape.or(&Shape::array(elements.around(leaf))))
    }

    /// What a method that loops meets: the elements of an array, and any other value itself.
    fn elements(&self) -> Shape {
        self.array.iter().fold(self.beside_array(), |own, elements| own.or(elements))
    }

    /// The values that it may be other than an array or `null`.
    fn beside_array(&self) -> Shape {
        let mut own = Shape { array: None, absent: false, null: false, ..self.clone() };
        own.said.description = None;
        if self.array.is_some() && self.object.is_none() {
            (own.said.place, own.said.origin) = (None, None);
        }
        own
    }

    /// The object that the selection builds here, inside any arrays.
    pub(crate) fn built(&self) -> Option<Rc<Object>> {
        self.leaves().object.filter(|object| object.is_built)
    }

    /// The object with known keys that the selection builds here, inside any arrays and maps.
    pub(crate) fn record(&self) -> Option<Rc<Object>> {
        let object = self.built()?;
        match &object.others {
            None => Some(object),
            Some(values) => values.record().filter(|_| object.members.is_empty()),
        }
    }

    /// A few words for what it is.
    pub(crate) fn describe(&self) -> String {
        let mut kinds = self.types().names();
        if self.null {
            kinds.push("null");
        }
        if kinds.is_empty() { "nothing".to_owned() } else { kinds.join(" or ") }
    }
}
