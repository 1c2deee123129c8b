//! Loops that compile quickly. Every user builds the macros, and unoptimised, so all that they instantiate counts.

/// `collect` and `extend` as plain loops. Theirs compile to several hundred lines for each type of iterator.
pub trait Gather: Iterator + Sized {
    /// Collects into a `Vec`.
    fn into_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        self.push_to(&mut items);
        items
    }

    /// Extends `items`.
    fn push_to(self, items: &mut Vec<Self::Item>) {
        for item in self {
            items.push(item);
        }
    }

    /// Collects into a `String`.
    fn into_string(self) -> String
    where
        Self: Iterator<Item = char>,
    {
        let mut text = String::new();
        for char in self {
            text.push(char);
        }
        text
    }
}

impl<I: Iterator> Gather for I {}
