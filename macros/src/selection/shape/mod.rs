//! What is known at compile time of a value: from the selection alone, or from samples and a schema too.

mod branch;
mod compared;
mod gives;
mod infer;
mod kinds;
mod listed;
mod loops;
mod mistakes;
mod said;
mod sample;
mod seen;

use std::collections::BTreeMap;
use std::rc::Rc;

pub(crate) use branch::Union;
pub(crate) use compared::Unequal;
pub(crate) use infer::Inference;
pub(crate) use kinds::Kinds;
pub(crate) use listed::{Listed, Value};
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

#[derive(Clone, Default)]
pub(crate) struct Object {
    members: BTreeMap<String, Shape>,
    /// The keys of `members`, in the order that they first appeared.
    order: Vec<String>,
    /// The values of keys that are not known, as `*` makes.
    pub(crate) others: Option<Shape>,
    /// Whether the selection builds it, so that its keys are certain. If not, it is from a sample or a schema.
    pub(crate) is_built: bool,
    /// Whether a sample or a schema has it.
    pub(crate) is_shown: bool,
    /// A schema's `required`, if it has one.
    pub(crate) required: Option<Vec<String>>,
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

impl Object {
    fn built() -> Self {
        Object { is_built: true, ..Object::default() }
    }

    /// An empty one, for a sample's or a schema's keys.
    pub(crate) fn shown() -> Self {
        Object { is_shown: true, ..Object::default() }
    }

    pub(crate) fn get(&self, key: &str) -> Option<&Shape> {
        self.members.get(key)
    }

    /// The keys, in the order that they first appeared.
    pub(crate) fn keys(&self) -> Vec<&str> {
        self.order.iter().map(String::as_str).collect()
    }

    /// The value of any key that is not `taken`.
    pub(crate) fn values(&self, taken: &[String]) -> Shape {
        let members = self.members.iter().filter(|(key, _)| !taken.contains(key)).map(|(_, member)| member);
        let mut values = members.chain(&self.others).fold(Shape::default(), Shape::or).settled();
        values.said.description = None;
        Shape { absent: false, ..values }
    }

    pub(crate) fn entry(&mut self, key: &str) -> &mut Shape {
        self.members.entry(key.to_owned()).or_insert_with(|| {
            self.order.push(key.to_owned());
            Shape::default()
        })
    }

    /// Makes this also stand for `other`, so that a key which only one has may be absent.
    fn widen(&mut self, other: &Object) {
        // What a schema says of an object's other keys, it says of those that only the other object names.
        let unnamed = |object: &Object| {
            let others = object.others.clone().filter(|others| others.said.pending.is_some());
            Shape { absent: true, ..others.unwrap_or_default() }
        };
        let (ours, theirs) = (unnamed(self), unnamed(other));
        for (key, member) in &mut self.members {
            if other.get(key).is_none() {
                member.widen(&theirs, Object::widen);
            }
        }
        for key in other.keys() {
            let is_new = self.get(key).is_none();
            let shape = self.entry(key);
            shape.widen(&other.members[key], Object::widen);
            if is_new {
                shape.widen(&ours, Object::widen);
            }
        }
        self.add_others(other.others.as_ref());
        self.is_built &= other.is_built;
        self.is_shown &= other.is_shown;
        match (&mut self.required, &other.required) {
            (Some(ours), Some(theirs)) => ours.retain(|key| theirs.contains(key)),
            (ours @ None, theirs) => ours.clone_from(theirs),
            _ => {}
        }
    }

    /// Adds the members of `other`, as two fields with one key merge.
    fn merge(&mut self, other: &Object) {
        other.keys().into_iter().for_each(|key| self.add(key, &other.members[key]));
        self.add_others(other.others.as_ref());
        self.is_built &= other.is_built;
        (self.is_shown, self.required) = (false, None);
    }

    fn add(&mut self, key: &str, value: &Shape) {
        let absent = value.absent && self.get(key).is_none_or(|earlier| earlier.absent);
        let shape = self.entry(key);
        shape.widen(value, Object::merge);
        shape.absent = absent;
    }

    fn add_others(&mut self, values: Option<&Shape>) {
        if let Some(values) = values {
            self.others.get_or_insert_default().widen(values, Object::widen);
        }
    }
}
