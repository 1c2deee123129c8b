//! The table of methods. Each row says all that the compiler knows of one; the runtime has its function.

use std::ops::RangeInclusive;

use self::Args::*;
use self::Gives::*;
use self::Reads::*;
use super::takes::*;

/// A built-in `->method`.
pub(crate) struct Method {
    /// How it is called, for messages. The name is the part before any `(`.
    pub(crate) usage: &'static str,
    /// Its function in the runtime; for a method that becomes control flow, the one that is called from that.
    pub(crate) function: &'static str,
    pub(crate) args: Args,
    pub(crate) takes: Takes,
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

const fn row(
    usage: &'static str,
    function: &'static str,
    args: Args,
    takes: Takes,
    reads: Reads,
    gives: Gives,
) -> Method {
    Method { usage, function, args, takes, reads, gives, binds: Binds::Every }
}

/// A row for a method that takes operands of its receiver's kind.
const fn operator(
    usage: &'static str,
    function: &'static str,
    args: Args,
    takes: Takes,
    reads: Reads,
    gives: Gives,
) -> Method {
    let binds = if matches!(args, Lazy) { Binds::Nothing } else { Binds::Unkeyed };
    Method { binds, ..row(usage, function, args, takes, reads, gives) }
}

pub(crate) static METHODS: &[Method] = &[
    // Arrays and strings.
    row("first", "first", Zero, SEQUENCE, Surface, End),
    row("last", "last", Zero, SEQUENCE, Surface, End),
    row("get(index or key)", "get", One, LOOKUP, Member, Item),
    row("has(index or key)", "has", One, LOOKUP, Member, Bool),
    row("size", "size", Zero, SIZED, Keys, Count),
    row("slice(start, end)", "slice", Between(0, 2), SEQUENCE, Surface, Part),
    row("reverse", "reverse", Zero, SEQUENCE, Surface, Part),
    row("map(@.name)", "map", PerElement, ANY, Surface, Mapped),
    row("filter(@.price->lt(10))", "filter", PerElement, TEST, Surface, Passing),
    row("find(@.id->eq(7))", "find", PerElement, TEST, Surface, Found),
    row("any(@.price->lt(10))", "any", PerElement, TEST, Surface, Bool),
    row("all(@.price->lt(10))", "all", PerElement, TEST, Surface, Bool),
    row("flatten", "flatten", Zero, ARRAY, Surface, Flattened),
    // Objects.
    row("entries", "entries", Zero, OBJECT, Surface, Entries),
    row("fromEntries", "from_entries", Zero, ARRAY, KeyAndValue, Keyed),
    row("keys", "keys", Zero, OBJECT, Keys, Texts),
    row("values", "values", Zero, OBJECT, Surface, Values),
    row("keysToCamelCase", "keys_to_camel_case", Zero, OBJECT, All, Renamed),
    row("keysToCamelCaseDeep", "keys_to_camel_case_deep", Zero, OBJECT, All, Renamed),
    // Tests.
    operator("eq(value)", "eq", One, ANY, Compared, Bool),
    operator("ne(value)", "ne", One, ANY, Compared, Bool),
    operator("neq(value)", "ne", One, ANY, Compared, Bool),
    operator("gt(value)", "gt", One, ORDERED, Surface, Bool),
    operator("gte(value)", "gte", One, ORDERED, Surface, Bool),
    operator("lt(value)", "lt", One, ORDERED, Surface, Bool),
    operator("lte(value)", "lte", One, ORDERED, Surface, Bool),
    operator("in([1, 2])", "is_in", One, AMONG, All, Bool),
    operator("contains(value)", "contains", One, CONTAINER, Compared, Bool),
    operator("startsWith(text)", "starts_with", One, TEXT, Surface, Bool),
    operator("endsWith(text)", "ends_with", One, TEXT, Surface, Bool),
    operator("and(other)", "and", Lazy, LOGIC, Surface, Bool),
    operator("or(other)", "or", Lazy, LOGIC, Surface, Bool),
    row("not", "not", Zero, LOGIC, Surface, Bool),
    // Control.
    row("match([\"dog\", \"Dog\"], [\"Other\"])", "is_match", Cases, ANY, All, Argument),
    row("matchIf([@->gt(9), \"big\"], [\"small\"])", "is_true", Conditions, ANY, Surface, Argument),
    row("echo(value)", "", Inline, ANY, Surface, Argument),
    row("as($name)", "", Binding, ANY, Surface, Same),
    row("withError(message)", "with_error", One, ANY, Surface, Same),
    row("withWarning(message)", "with_warning", One, ANY, Surface, Same),
    // Arithmetic.
    operator("add(number)", "add", Between(1, MANY), NUMBERS, Surface, Number),
    operator("plus(number)", "add", Between(1, MANY), NUMBERS, Surface, Number),
    operator("sub(number)", "sub", Between(1, MANY), NUMBERS, Surface, Number),
    operator("minus(number)", "sub", Between(1, MANY), NUMBERS, Surface, Number),
    operator("mul(number)", "mul", Between(1, MANY), NUMBERS, Surface, Number),
    operator("times(number)", "mul", Between(1, MANY), NUMBERS, Surface, Number),
    operator("div(number)", "div", Between(1, MANY), NUMBERS, Surface, Float),
    operator("mod(number)", "modulo", Between(1, MANY), NUMBERS, Surface, Number),
    // Text.
    row("typeof", "type_of", Zero, ANY, Surface, Label),
    row("toString", "to_string", Zero, SCALAR, Surface, Label),
    row("parseInt(base)", "parse_int", Between(0, 1), NUMERAL, Surface, Integer),
    row("parseFloat", "parse_float", Zero, NUMERAL, Surface, Float),
    row("split(separator, limit)", "split", Between(1, 2), TEXT, Surface, Texts),
    row("joinNotNull(separator)", "join_not_null", One, JOINED, All, Label),
    row("trim", "trim", Zero, TEXT, Surface, Text),
    row("trimStart", "trim_start", Zero, TEXT, Surface, Text),
    row("trimEnd", "trim_end", Zero, TEXT, Surface, Text),
    row("toLowerCase", "to_lower_case", Zero, TEXT, Surface, Text),
    row("toUpperCase", "to_upper_case", Zero, TEXT, Surface, Text),
    row("jsonParse", "json_parse", Zero, TEXT, Surface, Unknown),
    row("jsonStringify", "json_stringify", Zero, ANY, All, Label),
    row("encode(\"base64\")", "encode", Encoding, BYTES, All, Encoded),
    row("decode(\"base64\")", "decode", Encoding, BYTES, All, Decoded),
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
