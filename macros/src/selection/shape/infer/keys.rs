//! Reads a key of a shape, and notes what errors and warnings need to know of it.

use super::{Evaluator, FoundKey};
use crate::selection::ast::{Call, Callee, Name};
use crate::selection::methods::{Gives, Reads};
use crate::selection::shape::gives::member;
use crate::selection::shape::loops::Unrequired;
use crate::selection::shape::mistakes::{misspelt, unseen};
use crate::selection::shape::{Object, Shape};

impl Evaluator<'_> {
    pub(super) fn key(&mut self, value: &Shape, name: &Name, is_optional: bool) -> Shape {
        let leaves = value.leaves();
        self.reach(&leaves, name.range);
        let known = self.look_up(&leaves, name, value.array.is_none());
        let known = known.or_else(|| self.in_subtype(name).filter(|_| !is_optional));
        let mut found = known.unwrap_or_else(|| {
            if !is_optional {
                self.found.mistakes.push(unseen(name, value, &leaves, self.has_schema));
            }
            Shape::unknown()
        });
        // In an array, `?` is about the key of each element.
        found.absent |= is_optional;
        self.reach(&found, name.range);
        Shape { null: false, ..value.keyed_branches() }.around(&found).or_absent(value.null).described_as(&found)
    }

    /// The member `name` of `leaves`, with a note of what warnings need. `is_needed` says that a test fails without it.
    fn look_up(&mut self, leaves: &Shape, name: &Name, is_needed: bool) -> Option<Shape> {
        let (found, object) = (member(leaves, &name.text), leaves.object.as_deref());
        let is_declared = object.is_some_and(|object| object.get(&name.text).is_some());
        let warning = if is_declared { None } else { misspelt(name, leaves, &self.beside) };
        if let (Some(test), Some(Object { required: Some(required), .. }), None) = (&mut self.test, object, &warning)
            && is_needed
            && !required.contains(&name.text)
        {
            test.push(Unrequired { name: name.clone(), place: leaves.said.place.clone() });
        }
        self.found.warnings.extend(warning);
        match &found {
            Some(_) if leaves.unknown => {}
            Some(value) => self.found.keys.push(FoundKey { name: name.clone(), is_declared, value: value.clone() }),
            None => self.found.lacking.push((name.clone(), leaves.said.place.clone())),
        }
        found
    }

    fn in_subtype(&self, name: &Name) -> Option<Shape> {
        let key = self.subtypes.iter().find(|key| key.name.range == name.range && key.name.text == name.text)?;
        Some(key.value.clone())
    }

    /// Checks `->get("key")` and `->has("key")`, as `.key` and `.key?` are. Returns the value, if only a subtype has it.
    pub(super) fn check_named_key(&mut self, call: &Call, receiver: &Shape, is_optional: bool) -> Option<Shape> {
        let (Callee::Builtin(method), [argument]) = (&call.callee, &call.args[..]) else { return None };
        let key = argument.string().filter(|_| method.reads == Reads::Member && receiver.object.is_some())?;
        let (name, own) = (Name { text: key.to_owned(), range: argument.range }, receiver.beside_array());
        let is_read = method.gives == Gives::Item;
        if self.look_up(&own, &name, is_read).is_some() || !is_read || is_optional || receiver.said.place.is_none() {
            return None;
        }
        let in_subtype = self.in_subtype(&name);
        if in_subtype.is_none() {
            self.found.mistakes.push(unseen(&name, receiver, &own, true));
        }
        in_subtype
    }
}
