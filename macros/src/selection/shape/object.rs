//! What is known of an object's keys.

use std::collections::BTreeMap;

use super::Shape;

#[derive(Clone, Default)]
pub(crate) struct Object {
    pub(super) members: BTreeMap<String, Shape>,
    /// The keys of `members`, in the order that they first appeared.
    pub(super) order: Vec<String>,
    /// The values of keys that are not known, as `*` makes.
    pub(crate) others: Option<Shape>,
    /// Whether the selection builds it, so that its keys are certain. If not, it is from a sample or a schema.
    pub(crate) is_built: bool,
    /// Whether a sample or a schema has it.
    pub(crate) is_shown: bool,
    /// A schema's `required`, if it has one.
    pub(crate) required: Option<Vec<String>>,
}

impl Object {
    pub(super) fn built() -> Self {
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
    pub(super) fn widen(&mut self, other: &Object) {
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
    pub(super) fn merge(&mut self, other: &Object) {
        other.keys().into_iter().for_each(|key| self.add(key, &other.members[key]));
        self.add_others(other.others.as_ref());
        self.is_built &= other.is_built;
        (self.is_shown, self.required) = (false, None);
    }

    pub(super) fn add(&mut self, key: &str, value: &Shape) {
        let absent = value.absent && self.get(key).is_none_or(|earlier| earlier.absent);
        let shape = self.entry(key);
        shape.widen(value, Object::merge);
        shape.absent = absent;
    }

    pub(super) fn add_others(&mut self, values: Option<&Shape>) {
        if let Some(values) = values {
            self.others.get_or_insert_default().widen(values, Object::widen);
        }
    }
}
