//! Makes random selections, and inputs for them.
//!
//! Each key always has the same kind of value, so that a selection can mostly call methods that suit it. Inputs
//! leave keys out, or give them `null` or another kind, now and then.

use fastrand::Rng;
use serde_json::{Map, Value, json};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Number,
    Text,
    Bool,
    Object,
    Numbers,
    Objects,
}

const KEYS: &[(&str, Kind)] = &[
    ("id", Kind::Number),
    ("price", Kind::Number),
    ("name", Kind::Text),
    ("x-y", Kind::Text),
    ("is_open", Kind::Bool),
    ("owner", Kind::Object),
    ("meta", Kind::Object),
    ("sizes", Kind::Numbers),
    ("items", Kind::Objects),
];

/// A call, the kind that it suits, and the kind that it gives. `N`, `T`, `B` and `E` stand for an argument that is a
/// number, a text, a boolean or any expression.
///
/// What is left out on purpose is listed in [`crate::DIFFERENCES`].
const CALLS: &[(&str, Kind, Kind)] = &[
    ("add(N)", Kind::Number, Kind::Number),
    ("sub(N, N)", Kind::Number, Kind::Number),
    ("mul(N)", Kind::Number, Kind::Number),
    ("div(N)", Kind::Number, Kind::Number),
    ("mod(3)", Kind::Number, Kind::Number),
    ("gt(N)", Kind::Number, Kind::Bool),
    ("lte(N)", Kind::Number, Kind::Bool),
    ("ne(N)", Kind::Number, Kind::Bool),
    ("in([1, 2, N])", Kind::Number, Kind::Bool),
    ("toString", Kind::Number, Kind::Text),
    ("parseInt", Kind::Number, Kind::Number),
    ("echo([@, N])", Kind::Number, Kind::Numbers),
    ("as($v)->add(1)->mul($v)", Kind::Number, Kind::Number),
    ("eq(T)", Kind::Text, Kind::Bool),
    ("lt(T)", Kind::Text, Kind::Bool),
    ("gte(T)", Kind::Text, Kind::Bool),
    ("size", Kind::Text, Kind::Number),
    ("first", Kind::Text, Kind::Text),
    ("slice(1, 3)", Kind::Text, Kind::Text),
    ("trim", Kind::Text, Kind::Text),
    ("trimStart", Kind::Text, Kind::Text),
    ("trimEnd", Kind::Text, Kind::Text),
    ("split(',')->last", Kind::Text, Kind::Text),
    ("parseInt(16)", Kind::Text, Kind::Number),
    ("jsonParse", Kind::Text, Kind::Number),
    ("match(['dog', E], ['cat', E])", Kind::Text, Kind::Text),
    ("match([T, 1], [@, 2])", Kind::Text, Kind::Number),
    ("withWarning('odd')", Kind::Text, Kind::Text),
    ("withError('bad')", Kind::Text, Kind::Text),
    ("not", Kind::Bool, Kind::Bool),
    ("and(B)", Kind::Bool, Kind::Bool),
    ("or(B, B)", Kind::Bool, Kind::Bool),
    ("match([true, { id: N }], [false, null])", Kind::Bool, Kind::Object),
    ("size", Kind::Object, Kind::Number),
    ("get('id')", Kind::Object, Kind::Number),
    ("entries.value", Kind::Object, Kind::Numbers),
    ("entries->last.key", Kind::Object, Kind::Text),
    ("keysToCamelCase", Kind::Object, Kind::Object),
    ("keysToCamelCaseDeep", Kind::Object, Kind::Object),
    ("jsonStringify", Kind::Object, Kind::Text),
    ("echo({ id: @.price, name: E })", Kind::Object, Kind::Object),
    ("as($v, @.id).price->add($v)", Kind::Object, Kind::Number),
    ("first", Kind::Numbers, Kind::Number),
    ("get(-1)", Kind::Numbers, Kind::Number),
    ("slice(1)", Kind::Numbers, Kind::Numbers),
    ("contains(2)", Kind::Numbers, Kind::Bool),
    ("contains($args.id)", Kind::Numbers, Kind::Bool),
    ("joinNotNull(T)", Kind::Numbers, Kind::Text),
    ("map(@->add(N))", Kind::Numbers, Kind::Numbers),
    ("filter(@->gt(N))", Kind::Numbers, Kind::Numbers),
    ("last", Kind::Objects, Kind::Object),
    ("size", Kind::Objects, Kind::Number),
    ("first->size", Kind::Objects, Kind::Number),
    ("get(1)", Kind::Objects, Kind::Object),
    ("slice(0, 2)", Kind::Objects, Kind::Objects),
    ("map(@.id)", Kind::Objects, Kind::Numbers),
    ("map({ id: @.price, name: E })", Kind::Objects, Kind::Objects),
    ("filter(@.is_open)", Kind::Objects, Kind::Objects),
    ("find(@.id->lt(N))", Kind::Objects, Kind::Object),
];

pub fn variables() -> Value {
    json!({"$args": {"id": 3, "name": "cat", "is_open": true}})
}

pub struct Generator {
    pub rng: Rng,
    /// Whether to write for connect/v0.4.
    pub is_v04: bool,
}

impl Generator {
    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())]
    }

    fn one_in(&mut self, count: u8) -> bool {
        self.rng.u8(..count) == 0
    }

    pub fn selection(&mut self) -> String {
        match self.one_in(5) {
            true => format!("$.{}", self.path(2)),
            false => self.fields(2),
        }
    }

    fn key(&mut self, suits: impl Fn(Kind) -> bool) -> (String, Kind) {
        let keys: Vec<_> = KEYS.iter().copied().filter(|(_, kind)| suits(*kind)).collect();
        let (key, kind) = self.pick(&keys);
        (if key.contains('-') { format!("'{key}'") } else { key.to_owned() }, kind)
    }

    fn fields(&mut self, depth: u8) -> String {
        let separator = if self.is_v04 && self.one_in(2) { ", " } else { self.pick(&[" ", "\n", " # note\n"]) };
        let fields: Vec<String> = (0..self.rng.usize(1..5)).map(|index| self.field(index, depth)).collect();
        let is_unclear =
            |pair: &[String]| pair[0].ends_with(|char: char| char.is_ascii_digit()) && pair[1].starts_with('.');
        fields.join(if fields.windows(2).any(is_unclear) { ", " } else { separator })
    }

    fn field(&mut self, index: usize, depth: u8) -> String {
        let container = self.key(|kind| matches!(kind, Kind::Object | Kind::Objects)).0;
        match self.rng.u8(..14) {
            0 | 1 => self.pick(&["id", "price", "name", "is_open", "sizes"]).to_owned(),
            2 | 3 if depth > 0 => format!("{container} {{ {} }}", self.fields(depth - 1)),
            4 if depth > 0 => format!("g{index}: {{ {} }}", self.fields(depth - 1)),
            5 if depth > 0 => format!("$.owner {{ m{depth}{index}: $.{} }}", self.path(0)),
            6 if self.is_v04 => {
                format!("...$.is_open->match([true, {{ s{depth}{index}: $.{} }}], [false, {{}}])", self.path(0))
            }
            7 if self.is_v04 => format!("f{index}: {}", self.expression(depth)),
            7 | 8 => format!("f{index}: $({})", self.expression(depth)),
            _ => format!("f{index}: $.{}", self.path(depth)),
        }
    }

    /// Keys, calls and perhaps fields, after a `$.`.
    fn path(&mut self, depth: u8) -> String {
        let (mut path, mut kind) = self.key(|_| true);
        // Past an array, `?` is a deliberate difference.
        let mut takes_question_mark = true;
        for _ in 0..self.rng.u8(..4) {
            if takes_question_mark && self.one_in(8) {
                path.push('?');
            }
            if matches!(kind, Kind::Object | Kind::Objects) && self.one_in(2) {
                let (key, inner) = self.key(|_| true);
                takes_question_mark &= kind == Kind::Object;
                (path, kind) = (format!("{path}.{key}"), inner);
            } else {
                let is_wild = self.one_in(10);
                let calls: Vec<_> = CALLS.iter().copied().filter(|call| is_wild || call.1 == kind).collect();
                let (call, _, gives) = self.pick(&calls);
                takes_question_mark = false;
                (path, kind) = (format!("{path}->{}", self.arguments(call, depth)), gives);
            }
        }
        if depth > 0 && matches!(kind, Kind::Object | Kind::Objects) && self.one_in(2) {
            path += &format!(" {{ {} }}", self.fields(depth - 1));
        }
        path
    }

    fn arguments(&mut self, call: &str, depth: u8) -> String {
        let Some((name, arguments)) = call.split_once('(') else { return call.to_owned() };
        let argument = |char| match char {
            'N' => self.pick(&["1", "2", "-4", "2.5", "0", "$.id", "price", "$args.id"]).to_owned(),
            'T' => self.pick(&["'dog'", "\"cat\"", "''", "$.name", "$args.name"]).to_owned(),
            'B' => self.pick(&["true", "false", "$.is_open", "$args.is_open"]).to_owned(),
            'E' => self.expression(depth.saturating_sub(1)),
            _ => char.to_string(),
        };
        format!("{name}({}", arguments.chars().map(argument).collect::<String>())
    }

    fn expression(&mut self, depth: u8) -> String {
        match self.rng.u8(..if depth == 0 { 2 } else { 7 }) {
            0 => self
                .pick(&["1", "'text'", "null", "true", "-0.5", "$args.name", "$args.gone", "'a,b'->size"])
                .to_owned(),
            1 => format!("$.{}", self.key(|_| true).0),
            2 => format!("[{}, {}]", self.expression(depth - 1), self.expression(depth - 1)),
            3 => format!("$({{ a: $({}), b: 2 }})", self.expression(depth - 1)),
            4 | 5 => format!("$.{} {} $({})", self.path(0), self.pick(&["??", "?!"]), self.expression(depth - 1)),
            _ => format!("$.{}", self.path(depth - 1)),
        }
    }

    pub fn input(&mut self) -> Value {
        let kind = if self.one_in(8) { Kind::Objects } else { Kind::Object };
        self.value(kind, 3)
    }

    fn value(&mut self, kind: Kind, depth: u8) -> Value {
        match kind {
            Kind::Number if self.one_in(4) => json!(self.pick(&[0.5, -1.25, 19.75])),
            Kind::Number => json!(self.rng.i8(-3..12)),
            Kind::Text => json!(self.pick(&["dog", "cat", " a,b ", "", "42", "ff", "[1]", "say \"hi\""])),
            Kind::Bool => json!(self.rng.bool()),
            Kind::Numbers => (0..self.rng.u8(..4)).map(|_| self.value(Kind::Number, 0)).collect(),
            Kind::Objects => (0..self.rng.u8(..3)).map(|_| self.value(Kind::Object, depth)).collect(),
            Kind::Object => {
                let mut object = Map::new();
                for &(key, kind) in KEYS {
                    let value = match self.rng.u8(..24) {
                        _ if depth == 0 && matches!(kind, Kind::Object | Kind::Objects) => continue,
                        0 | 1 => continue,
                        2 => Value::Null,
                        3 => {
                            let other = self.pick(&[Kind::Number, Kind::Text, Kind::Bool]);
                            self.value(other, 0)
                        }
                        _ => self.value(kind, depth.saturating_sub(1)),
                    };
                    object.insert(key.to_owned(), value);
                }
                Value::Object(object)
            }
        }
    }
}
