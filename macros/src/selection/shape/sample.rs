//! The shape of example documents, and what is said of a key that they lack.

use serde_json::Value;
use syn::LitStr;

use super::{Number, Object, Shape};
use crate::args::File;
use crate::diagnostic::{Diagnostic, Report, error_at, excerpt, list, nearest};
use crate::selection::ast::Name;

/// What the `sample` option gave.
#[derive(Default)]
pub(crate) struct Samples {
    /// `None` without samples, or if one cannot be read: paths are then not checked.
    pub(crate) shape: Option<Shape>,
    /// What the build must depend on.
    pub(crate) files: Vec<String>,
}

impl Samples {
    pub(crate) fn read(names: &[LitStr], report: &mut Report) -> Self {
        let samples: Vec<Option<(File, Shape)>> = names.iter().map(|name| report.take(read(name))).collect();
        let (files, shapes): (Vec<File>, Vec<Shape>) = samples.into_iter().collect::<Option<_>>().unwrap_or_default();
        Samples {
            shape: shapes.into_iter().reduce(|all, shape| all.or(&shape)),
            files: files.into_iter().map(|file| file.path).collect(),
        }
    }
}

fn read(name: &LitStr) -> syn::Result<(File, Shape)> {
    let (file, text) = File::read(name, "sample")?;
    let value = serde_json::from_str(&text).map_err(|error| {
        let (cause, line, column) = (cause(&error, &text), error.line(), error.column());
        error_at(name, format!("the sample `{}` is not JSON: {cause} at line {line}, column {column}", file.name), None)
    })?;
    Ok((file, of(&value)))
}

/// serde_json's words, or plainer ones where the text shows what happened.
fn cause(error: &serde_json::Error, text: &str) -> String {
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
    let rest = line.get(error.column().saturating_sub(1)..).unwrap_or_default();
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| rest.starts_with(prefix));
    let cause = match message {
        _ if error.is_eof() => "it is cut off",
        _ if starts(&["//", "/*", "#"]) => "it has a comment",
        _ if starts(&["NaN", "Infinity"]) => "it has `NaN` or `Infinity`",
        _ if starts(&["```"]) => "it has a Markdown code fence",
        "trailing comma" => "it has a trailing comma",
        "trailing characters" if starts(&["{", "["]) => "it has a second document (put JSON Lines in one array)",
        "recursion limit exceeded" => "it is nested too deep",
        _ => message,
    };
    cause.to_owned()
}

fn of(value: &Value) -> Shape {
    match value {
        Value::Null => Shape { null: true, ..Shape::default() },
        Value::Bool(_) => Shape { boolean: true, ..Shape::default() },
        Value::Number(number) => Shape::number(match (number.is_i64(), number.is_u64()) {
            (true, true) => Number::Natural,
            (true, false) => Number::Signed,
            (false, true) => Number::Unsigned,
            (false, false) => Number::Float,
        }),
        Value::String(_) => Shape::string(),
        Value::Array(values) => Shape::array(values.iter().fold(Shape::default(), |all, value| all.or(&of(value)))),
        Value::Object(map) => {
            let mut object = Object::default();
            map.iter().for_each(|(key, value)| *object.entry(key) = of(value));
            Shape::object(object)
        }
    }
}

/// The mistake of reading the key `name` from `value`, whose `leaves` do not have it.
pub(super) fn unseen(name: &Name, value: &Shape, leaves: &Shape) -> Diagnostic {
    let key = excerpt(&name.text);
    let keys = leaves.object.as_ref().map(|object| object.keys()).unwrap_or_default();
    let has_it = |parent: &&str| {
        let inner = leaves.object.as_ref().and_then(|object| object.get(parent)?.leaves().object);
        inner.is_some_and(|inner| inner.get(&name.text).is_some())
    };
    let parents: Vec<&str> = keys.iter().copied().filter(has_it).collect();
    let escape = format!("if it can be absent, write `{key}?`");
    let help = match (nearest(&name.text, keys.iter().copied()), &parents[..]) {
        (Some(meant), _) => format!("did you mean `{}`?", excerpt(meant)),
        (_, [_, _, ..]) if parents.len() == keys.len() => format!("every value there has it: write `* {{ {key} }}`"),
        (_, [parent, ..]) => format!("it is one level down, as in `{}.{key}`; {escape}", excerpt(parent)),
        _ if !keys.is_empty() => format!("{escape}; the keys there are {}", list(&keys)),
        _ => {
            let found = match (&leaves.object, leaves.kinds(), &value.array) {
                (Some(_), ..) => "an empty object".to_owned(),
                (_, 0, Some(_)) => "an array with nothing in it".to_owned(),
                (_, 0, None) => "null".to_owned(),
                _ => leaves.describe(),
            };
            format!("the samples have only {found} there; add one that has the key, or, {escape}")
        }
    };
    Diagnostic::new(name.range, format!("no sample has the key `{key}` here")).help(help)
}
