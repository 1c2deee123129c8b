//! The shape of example documents.

use serde_json::Value;
use syn::LitStr;

use super::{Listed, Number, Object, Shape};
use crate::args::{File, json_error};
use crate::report::{Report, error_at};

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
        let (mut all, mut files) = (Shape::default(), Vec::new());
        for name in names {
            let Some((file, shape)) = report.take(read(name)) else { continue };
            all = all.or(&shape);
            files.push(file.path);
        }
        match !files.is_empty() && files.len() == names.len() {
            true => Samples { shape: Some(all), files },
            false => Samples::default(),
        }
    }
}

/// A file may have many documents, as JSON Lines does. Each is a sample.
fn read(name: &LitStr) -> syn::Result<(File, Shape)> {
    let (file, text) = File::read(name, "sample")?;
    let mut shape = Shape::default();
    for document in serde_json::Deserializer::from_str(&text).into_iter() {
        let not_json = |error| format!("the sample `{}` is not JSON: {}", file.name, json_error(&error, &text));
        shape = shape.or(&of(&document.map_err(|error| error_at(name, not_json(error), None))?));
    }
    Ok((file, shape))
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
        Value::String(text) => {
            Shape { listed: Listed::closed(vec![super::Value::String(text.clone())]).opened(), ..Shape::string() }
        }
        Value::Array(values) => Shape::array(values.iter().fold(Shape::default(), |all, value| all.or(&of(value)))),
        Value::Object(map) => {
            let mut object = Object::shown();
            map.iter().for_each(|(key, value)| *object.entry(key) = of(value));
            Shape::object(object)
        }
    }
}
