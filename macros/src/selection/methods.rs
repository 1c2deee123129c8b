//! The table of methods. Each row says all that the compiler knows of one; the runtime has its function.

use std::ops::RangeInclusive;

use self::Args::*;
use self::Gives::*;
use self::Reads::*;

/// A built-in `->method`.
pub(crate) struct Method {
    /// How it is called, for messages. The name is the part before any `(`.
    pub(crate) usage: &'static str,
    /// Its function in the runtime; for a method that becomes control flow, the one that is called from that.
    pub(crate) function: &'static str,
    pub(crate) args: Args,
    pub(crate) reads: Reads,
    pub(crate) gives: Gives,
    pub(crate) binds: Binds,
}

/// Which `@` in a method's arguments is its own. Any other keeps the meaning that it has just outside the call.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Binds {
    Every,
    /// One with no key after it: the receiver is a scalar, or is compared whole.
    Unkeyed,
    /// None: the receiver is a boolean.
    Nothing,
}

/// A method's arguments, and how the generated code passes them.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Args {
    Zero,
    /// One node.
    One,
    /// One node, which names an encoding.
    Encoding,
    /// From this many nodes to that many, as a slice.
    Between(usize, usize),
    /// A closure, which is called with each element as `@`.
    PerElement,
    /// Closures, which are called in turn as far as needed.
    Lazy,
    /// `[candidate, value]` branches, or a table; they become `if`s.
    Cases,
    /// `[condition, value]` branches, which become `if`s.
    Conditions,
    /// One expression, which takes the place of the call.
    Inline,
    /// A variable, and perhaps its value; they become a `let`.
    Binding,
}

/// What the reader must keep of the value before the arrow.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reads {
    /// Scalars, an array's length, and whatever is read of the result.
    Surface,
    /// An object's keys too.
    Keys,
    /// The member that the argument names.
    Member,
    /// The `key` and the `value` of each element.
    KeyAndValue,
    /// All of it, unless the argument is a scalar literal.
    Compared,
    /// All of it.
    All,
}

/// A method's result. This decides inferred types, which are public API, and what is kept of the input.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Gives {
    Bool,
    Text,
    /// A string, for `null` too.
    Label,
    /// `usize`
    Count,
    /// `i64`
    Integer,
    /// `f64`
    Float,
    /// An integer if all operands are, and a float if one is.
    Number,
    /// An array of strings.
    Texts,
    /// Bytes from text, and text from bytes.
    Encoded,
    /// The reverse of `Encoded`.
    Decoded,
    /// Anything.
    Unknown,
    /// The receiver.
    Same,
    /// The receiver, with other keys.
    Renamed,
    /// Some of the receiver's elements or characters.
    Part,
    /// The first or the last element or character, if there is one.
    End,
    /// The element, character or member that the argument names.
    Item,
    /// An array of the elements that pass a test.
    Passing,
    /// One of those, if there is one.
    Found,
    /// An array of what the argument gives.
    Mapped,
    /// What the argument gives, or the value of a branch.
    Argument,
    /// An array of the members' values.
    Values,
    /// An array of `{ key, value }`.
    Entries,
    /// An object of the elements' `value`s, under their `key`s.
    Keyed,
    /// An array of the elements, with each array among them replaced by its own.
    Flattened,
}

const MANY: usize = usize::MAX;

const fn row(usage: &'static str, function: &'static str, args: Args, reads: Reads, gives: Gives) -> Method {
    Method { usage, function, args, reads, gives, binds: Binds::Every }
}

/// A row for a method that takes operands of its receiver's kind.
const fn operator(usage: &'static str, function: &'static str, args: Args, reads: Reads, gives: Gives) -> Method {
    let binds = if matches!(args, Lazy) { Binds::Nothing } else { Binds::Unkeyed };
    Method { binds, ..row(usage, function, args, reads, gives) }
}

pub(crate) static METHODS: &[Method] = &[
    // Arrays and strings.
    row("first", "first", Zero, Surface, End),
    row("last", "last", Zero, Surface, End),
    row("get(index or key)", "get", One, Member, Item),
    row("has(index or key)", "has", One, Member, Bool),
    row("size", "size", Zero, Keys, Count),
    row("slice(start, end)", "slice", Between(0, 2), Surface, Part),
    row("reverse", "reverse", Zero, Surface, Part),
    row("map(@.name)", "map", PerElement, Surface, Mapped),
    row("filter(@.price->lt(10))", "filter", PerElement, Surface, Passing),
    row("find(@.id->eq(7))", "find", PerElement, Surface, Found),
    row("flatten", "flatten", Zero, Surface, Flattened),
    // Objects.
    row("entries", "entries", Zero, Surface, Entries),
    row("fromEntries", "from_entries", Zero, KeyAndValue, Keyed),
    row("keys", "keys", Zero, Keys, Texts),
    row("values", "values", Zero, Surface, Values),
    row("keysToCamelCase", "keys_to_camel_case", Zero, All, Renamed),
    row("keysToCamelCaseDeep", "keys_to_camel_case_deep", Zero, All, Renamed),
    // Tests.
    operator("eq(value)", "eq", One, Compared, Bool),
    operator("ne(value)", "ne", One, Compared, Bool),
    operator("neq(value)", "ne", One, Compared, Bool),
    operator("gt(value)", "gt", One, Surface, Bool),
    operator("gte(value)", "gte", One, Surface, Bool),
    operator("lt(value)", "lt", One, Surface, Bool),
    operator("lte(value)", "lte", One, Surface, Bool),
    operator("in([1, 2])", "is_in", One, All, Bool),
    operator("contains(value)", "contains", One, Compared, Bool),
    operator("startsWith(text)", "starts_with", One, Surface, Bool),
    operator("endsWith(text)", "ends_with", One, Surface, Bool),
    operator("and(other)", "and", Lazy, Surface, Bool),
    operator("or(other)", "or", Lazy, Surface, Bool),
    row("not", "not", Zero, Surface, Bool),
    // Control.
    row("match([\"dog\", \"Dog\"], [\"Other\"])", "is_match", Cases, All, Argument),
    row("matchIf([@->gt(9), \"big\"], [\"small\"])", "is_true", Conditions, Surface, Argument),
    row("echo(value)", "", Inline, Surface, Argument),
    row("as($name)", "", Binding, Surface, Same),
    row("withError(message)", "with_error", One, Surface, Same),
    row("withWarning(message)", "with_warning", One, Surface, Same),
    // Arithmetic.
    operator("add(number)", "add", Between(1, MANY), Surface, Number),
    operator("plus(number)", "add", Between(1, MANY), Surface, Number),
    operator("sub(number)", "sub", Between(1, MANY), Surface, Number),
    operator("minus(number)", "sub", Between(1, MANY), Surface, Number),
    operator("mul(number)", "mul", Between(1, MANY), Surface, Number),
    operator("times(number)", "mul", Between(1, MANY), Surface, Number),
    operator("div(number)", "div", Between(1, MANY), Surface, Float),
    operator("mod(number)", "modulo", Between(1, MANY), Surface, Number),
    // Text.
    row("typeof", "type_of", Zero, Surface, Label),
    row("toString", "to_string", Zero, Surface, Label),
    row("parseInt(base)", "parse_int", Between(0, 1), Surface, Integer),
    row("parseFloat", "parse_float", Zero, Surface, Float),
    row("split(separator, limit)", "split", Between(1, 2), Surface, Texts),
    row("joinNotNull(separator)", "join_not_null", One, All, Label),
    row("trim", "trim", Zero, Surface, Text),
    row("trimStart", "trim_start", Zero, Surface, Text),
    row("trimEnd", "trim_end", Zero, Surface, Text),
    row("toLowerCase", "to_lower_case", Zero, Surface, Text),
    row("toUpperCase", "to_upper_case", Zero, Surface, Text),
    row("jsonParse", "json_parse", Zero, Surface, Unknown),
    row("jsonStringify", "json_stringify", Zero, All, Label),
    row("encode(\"base64\")", "encode", Encoding, All, Encoded),
    row("decode(\"base64\")", "decode", Encoding, All, Decoded),
];

/// What `->encode` and `->decode` take.
pub(crate) const ENCODINGS: &[&str] = &["utf-8", "base64"];

pub(crate) fn find(name: &str) -> Option<&'static Method> {
    METHODS.iter().find(|method| method.name() == name)
}

impl Method {
    pub(crate) fn name(&self) -> &'static str {
        self.usage.split_once('(').map_or(self.usage, |(name, _)| name)
    }
}

impl Args {
    /// How many there may be.
    pub(crate) fn count(self) -> RangeInclusive<usize> {
        match self {
            Zero => 0..=0,
            One | Encoding | PerElement | Inline => 1..=1,
            Between(least, most) => least..=most,
            Lazy | Cases | Conditions => 1..=MANY,
            Binding => 1..=2,
        }
    }
}
