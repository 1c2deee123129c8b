//! Compares our reading of a type with serde's. A difference passes only if the manual lists it.

use serde_json::Value;

use crate::document::{Json, Mutator};

/// The `Debug` of a value, or an error's message.
pub type Outcome = Result<String, String>;

pub fn outcome<T: std::fmt::Debug, E: ToString>(result: Result<T, E>) -> Outcome {
    result.map(|value| format!("{value:?}")).map_err(|error| error.to_string())
}

/// The ways to read one type.
pub struct Readers {
    pub name: &'static str,
    pub ours: fn(&str) -> Outcome,
    pub serdes: fn(&str) -> Outcome,
    pub ours_from_value: fn(&Value) -> Outcome,
    pub serdes_from_value: fn(&Value) -> Outcome,
    pub selected: fn(&str) -> Outcome,
    /// Whether it holds a map, or a type with only `Deserialize`, that would mind the first of a repeated key.
    pub sees_last: bool,
}

/// Defines types that have both derives.
macro_rules! both {
    ($($item:item)*) => {$(
        #[derive(Debug, json_selection::Select, serde::Deserialize)]
        #[select(serde)]
        $item
    )*};
}

/// Takes rows of a type and its valid texts.
macro_rules! agree {
    ($($ty:ty $(where $sees_last:ident)?: $($text:literal),+;)+) => {$({
        use json_selection::{Select, Selected};
        use crate::oracle::{Readers, outcome};
        let readers = Readers {
            name: stringify!($ty),
            ours: |text| outcome(<$ty as Select>::from_json(text)),
            serdes: |text| outcome(serde_json::from_str::<$ty>(text)),
            ours_from_value: |value| outcome(<$ty as Select>::from_value(value)),
            serdes_from_value: |value| outcome(<$ty as serde::Deserialize>::deserialize(value)),
            selected: |text| outcome(serde_json::from_str::<Selected<$ty>>(text).map(|selected| selected.0)),
            sees_last: false,
        };
        Readers { $($sees_last: true,)? ..readers }.compare(&[$($text),+]);
    })+};
}
pub(crate) use {agree, both};

impl Readers {
    /// `MUTATIONS` in the environment says how many to try for each text.
    pub fn compare(&self, texts: &[&str]) {
        let count = std::env::var("MUTATIONS").map_or(400, |count| count.parse().unwrap());
        let valid: Vec<_> = texts.iter().map(|text| Json::parse(text)).collect();
        let (mut mutator, mut refused) = (Mutator::new(&valid, 22), 0);
        for (text, document) in texts.iter().zip(&valid) {
            if !has_buffered_float(text) {
                assert_eq!((self.ours)(text), Ok((self.serdes)(text).expect(text)), "{} of {text}", self.name);
            }
            for _ in 0..count {
                refused += usize::from(!self.check(document, &mutator.mutate(document)));
            }
        }
        assert!(refused < count * texts.len(), "{} refuses every mutation", self.name);
    }

    /// Returns whether we read it.
    fn check(&self, valid: &Json, mutated: &Json) -> bool {
        let (text, spaced) = (mutated.to_string(), format!("{mutated:#}"));
        let ours = (self.ours)(&text);
        assert_eq!((self.ours)(&spaced), ours, "{} of {spaced}", self.name);
        assert_eq!((self.selected)(&text).ok(), ours.clone().ok(), "Selected<{}> of {text}", self.name);
        self.judge("text", valid, mutated, &ours, &self.serdes);

        let parse = |text: &str| serde_json::from_str::<Value>(text).unwrap();
        let of_value = (self.ours_from_value)(&parse(&text));
        self.judge("Value", valid, &mutated.without_repeats(), &of_value, &|text| {
            (self.serdes_from_value)(&parse(text))
        });
        ours.is_ok()
    }

    fn judge(&self, input: &str, valid: &Json, mutated: &Json, ours: &Outcome, serde: &dyn Fn(&str) -> Outcome) {
        let text = mutated.to_string();
        let serdes = serde(&text);
        let is_listed = ours.as_ref().ok() == serdes.as_ref().ok()
            || has_buffered_float(&text)
            || match (ours, &serdes) {
                (Err(error), Ok(_)) if !error.contains("no variant of") => {
                    error.contains("expected an object, found an array")
                }
                (_, Ok(_)) => has_new_array(valid, mutated),
                _ => text.contains("1.0") && serde(&text.replace("1.0", "1")).is_ok(),
            };
        if !is_listed && self.sees_last && mutated.repeats() > 0 {
            // Of several, one may be a map's and another a struct's.
            if mutated.repeats() == 1 {
                self.judge(input, valid, &mutated.without_repeats(), ours, serde);
            }
            return;
        }
        assert!(is_listed, "{} of the {input} {text}\n   ours: {ours:?}\nserde's: {serdes:?}", self.name);
    }
}

/// Under `arbitrary_precision`, serde's buffer takes a float for a map.
fn has_buffered_float(text: &str) -> bool {
    cfg!(feature = "arbitrary_precision") && [".", "-0", "1e2"].iter().any(|float| text.contains(float))
}

/// Whether there is a new row, or an array in a new place, where serde may make a struct of it that we pass over.
fn has_new_array(valid: &Json, mutated: &Json) -> bool {
    let arrays = |json: &Json| {
        let mut found = Vec::new();
        json.walk("", &mut |path, value| {
            if let Json::Array(elements) = value {
                let is_row = elements.iter().all(|element| matches!(element, Json::Scalar(_)));
                found.push((path.to_owned(), is_row.then(|| value.to_string())));
            }
        });
        found
    };
    let known = arrays(valid);
    arrays(mutated).iter().any(|array| !known.contains(array))
}
