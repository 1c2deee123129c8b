//! Collections that compile quickly. Every user builds this crate, and unoptimised, so all that it instantiates counts.

use std::collections::BTreeMap;
use std::ops::Index;

pub(crate) use json_selection_syntax::Gather;

/// A set of keys, numbered in the order that they were added. It is the tree behind every [`Map`].
#[derive(Clone, Default)]
pub(crate) struct Keys(BTreeMap<String, usize>);

impl Keys {
    /// Adds `key`, and returns whether it is new.
    pub(crate) fn insert(&mut self, key: &str) -> bool {
        let next = self.0.len();
        self.number(key) == next
    }

    /// The number of `key`, which is added if it is new.
    fn number(&mut self, key: &str) -> usize {
        let next = self.0.len();
        *self.0.entry(key.to_owned()).or_insert(next)
    }

    pub(crate) fn contains(&self, key: &str) -> bool {
        self.0.contains_key(key)
    }

    /// In the order that they were added.
    pub(crate) fn in_order(&self) -> Vec<&str> {
        let mut keys = vec![""; self.0.len()];
        for (key, &number) in &self.0 {
            keys[number] = key;
        }
        keys
    }
}

/// A map with text for keys. Whatever the type of its values, the code of the tree is compiled once.
#[derive(Clone)]
pub(crate) struct Map<V> {
    keys: Keys,
    values: Vec<V>,
}

impl<V> Default for Map<V> {
    fn default() -> Self {
        Map { keys: Keys::default(), values: Vec::new() }
    }
}

impl<V> Map<V> {
    pub(crate) fn keys(&self) -> &Keys {
        &self.keys
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub(crate) fn get(&self, key: &str) -> Option<&V> {
        Some(&self.values[*self.keys.0.get(key)?])
    }

    /// The value of `key`, which is `fresh` if it had none.
    pub(crate) fn or_insert(&mut self, key: &str, fresh: V) -> &mut V {
        let number = self.keys.number(key);
        if number == self.values.len() {
            self.values.push(fresh);
        }
        &mut self.values[number]
    }

    /// Gives `key` the value that `make` makes of the one that it has, if any.
    pub(crate) fn set(&mut self, key: &str, make: impl FnOnce(Option<&V>) -> V) {
        match self.keys.number(key) {
            number if number < self.values.len() => self.values[number] = make(Some(&self.values[number])),
            _ => self.values.push(make(None)),
        }
    }

    /// Gives `key` this `value`, and returns the one that it had.
    pub(crate) fn insert(&mut self, key: &str, value: V) -> Option<V> {
        let number = self.keys.number(key);
        if number < self.values.len() {
            return Some(std::mem::replace(&mut self.values[number], value));
        }
        self.values.push(value);
        None
    }

    /// In the alphabetical order of the keys.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &V)> {
        self.keys.0.iter().map(|(key, &number)| (key.as_str(), &self.values[number]))
    }

    /// Calls `change` with each key and its value.
    pub(crate) fn update(&mut self, change: &mut dyn FnMut(&str, &mut V)) {
        for (key, &number) in &self.keys.0 {
            change(key, &mut self.values[number]);
        }
    }
}

impl<V> Index<&str> for Map<V> {
    type Output = V;

    fn index(&self, key: &str) -> &V {
        &self.values[self.keys.0[key]]
    }
}

#[cfg(test)]
mod tests {
    use super::{Gather, Map};

    #[test]
    fn a_map_has_two_orders() {
        let mut map = Map::default();
        assert_eq!([map.insert("b", 1), map.insert("a", 2), map.insert("b", 3)], [None, None, Some(1)]);
        map.set("a", |old| old.unwrap() + 10);
        assert_eq!(*map.or_insert("a", 0), 12);
        assert_eq!(*map.or_insert("", 4), 4);
        assert_eq!(map.keys().in_order(), ["b", "a", ""]);
        assert_eq!(map.iter().into_vec(), [("", &4), ("a", &12), ("b", &3)]);
    }
}
