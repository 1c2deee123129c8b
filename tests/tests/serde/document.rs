//! JSON whose keys keep their order and may repeat, and its mutations.

use std::fmt;

use fastrand::Rng;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

#[derive(Clone, PartialEq)]
pub enum Json {
    Scalar(String),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

/// What any value may be replaced with.
const VALUES: &str = r#"[null, true, 0, 1, 7, -1, 300, 1.0, 2.5, "", "x", "a\nb", [], [1], [null], {}, {"zz": 1}]"#;

struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Json;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Json, A::Error> {
        let mut members = Vec::new();
        while let Some((key, value)) = map.next_entry::<String, &RawValue>()? {
            members.push((key, Json::parse(value.get())));
        }
        Ok(Json::Object(members))
    }
}

impl Json {
    pub fn parse(text: &str) -> Self {
        match text.as_bytes()[0] {
            b'{' => serde_json::Deserializer::from_str(text).deserialize_map(Members).unwrap(),
            b'[' => Json::Array(
                serde_json::from_str::<Vec<&RawValue>>(text)
                    .unwrap()
                    .iter()
                    .map(|raw| Json::parse(raw.get()))
                    .collect(),
            ),
            _ => Json::Scalar(text.to_owned()),
        }
    }

    /// Shows `visit` each value with its path, parents first.
    pub fn walk<'j>(&'j self, path: &str, visit: &mut dyn FnMut(&str, &'j Json)) {
        visit(path, self);
        match self {
            Json::Scalar(_) => {}
            Json::Array(elements) => {
                elements.iter().enumerate().for_each(|(index, element)| element.walk(&format!("{path}/{index}"), visit))
            }
            Json::Object(members) => {
                members.iter().for_each(|(key, value)| value.walk(&format!("{path}/{key}"), visit))
            }
        }
    }

    /// How many keys come again.
    pub fn repeats(&self) -> usize {
        let mut count = 0;
        self.walk("", &mut |_, value| {
            if let Json::Object(members) = value {
                count += (0..members.len())
                    .filter(|&index| members[..index].iter().any(|(key, _)| *key == members[index].0))
                    .count();
            }
        });
        count
    }

    /// With the last value of each key, in the place of its first.
    pub fn without_repeats(&self) -> Self {
        match self {
            Json::Scalar(_) => self.clone(),
            Json::Array(elements) => Json::Array(elements.iter().map(Json::without_repeats).collect()),
            Json::Object(members) => {
                let mut distinct: Vec<(String, Json)> = Vec::new();
                for (key, value) in members {
                    match distinct.iter_mut().find(|(known, _)| known == key) {
                        Some((_, earlier)) => *earlier = value.without_repeats(),
                        None => distinct.push((key.clone(), value.without_repeats())),
                    }
                }
                Json::Object(distinct)
            }
        }
    }

    fn children(&mut self) -> Vec<&mut Json> {
        match self {
            Json::Scalar(_) => Vec::new(),
            Json::Array(elements) => elements.iter_mut().collect(),
            Json::Object(members) => members.iter_mut().map(|(_, value)| value).collect(),
        }
    }
}

impl fmt::Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (comma, colon) = if f.alternate() { (" , ", " : ") } else { (",", ":") };
        let show = |value: &Json| if f.alternate() { format!("{value:#}") } else { value.to_string() };
        let text = match self {
            Json::Scalar(text) => text.clone(),
            Json::Array(elements) => format!("[{}]", elements.iter().map(show).collect::<Vec<_>>().join(comma)),
            Json::Object(members) => {
                let members: Vec<_> =
                    members.iter().map(|(key, value)| format!("{key:?}{colon}{}", show(value))).collect();
                format!("{{{}}}", members.join(comma))
            }
        };
        f.write_str(&text)
    }
}

/// Makes mutations from the parts of some valid documents.
pub struct Mutator {
    values: Vec<Json>,
    members: Vec<(String, Json)>,
    rng: Rng,
}

impl Mutator {
    pub fn new(valid: &[Json], seed: u64) -> Self {
        let Json::Array(mut values) = Json::parse(VALUES) else { unreachable!() };
        let mut members = vec![("zz".to_owned(), Json::parse("1"))];
        for document in valid {
            document.walk("", &mut |_, value| {
                values.extend((!values.contains(value)).then(|| value.clone()));
                if let Json::Object(own) = value {
                    members.extend(own.iter().cloned());
                }
            });
        }
        Mutator { values, members, rng: Rng::with_seed(seed) }
    }

    /// `document`, with from one to three mutations.
    pub fn mutate(&mut self, document: &Json) -> Json {
        let mut mutated = document.clone();
        for _ in 0..[1, 1, 2, 3][self.rng.usize(..4)] {
            self.change(&mut mutated);
        }
        mutated
    }

    fn change(&mut self, json: &mut Json) {
        let rng = &mut self.rng;
        if let Some(child) = rng.choice(json.children()).filter(|_| rng.bool()) {
            return self.change(child);
        }
        let (value, member) = (rng.choice(&self.values).unwrap().clone(), rng.choice(&self.members).unwrap().clone());
        match (&mut *json, rng.u8(..8)) {
            (Json::Object(members), 0 | 1) => members.insert(rng.usize(..=members.len()), member),
            (Json::Object(members), kind @ 2..7) if !members.is_empty() => {
                let (index, place) = (rng.usize(..members.len()), rng.usize(..=members.len()));
                match kind {
                    2 => drop(members.remove(index)),
                    3 => members.insert(place, members[index].clone()),
                    4 => members.insert(place, (members[index].0.clone(), value)),
                    5 => members[index].0 = member.0,
                    _ => rng.shuffle(members),
                }
            }
            (Json::Array(elements), 0..3) => elements.insert(rng.usize(..=elements.len()), value),
            (Json::Array(elements), 3..6) if !elements.is_empty() => drop(elements.remove(rng.usize(..elements.len()))),
            _ => *json = value,
        }
    }
}
