use fastrand::Rng;
use json_selection::{Errors, Output, Selection};
use serde_json::{Value, json};

pub fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

pub fn pointers(errors: &Errors) -> Vec<String> {
    errors.iter().map(|error| error.pointer()).collect()
}

/// Applies through every entry point, checks that they agree, and returns what they gave.
#[track_caller]
pub fn apply(selection: Selection, input: &Value) -> Output {
    let vars = json!({"args": {"id": 7}, "$two": 2});
    let with_vars = selection.with_vars(&vars);
    let (output, text) = (with_vars.apply(input), input.to_string());
    for text in [&text, &format!("{input:#}")] {
        assert_eq!(with_vars.apply_json(text).unwrap(), output, "{selection:?} on {input}");
        let mut written = Vec::new();
        assert_eq!(with_vars.write_json(text, &mut written).unwrap(), output.errors, "{selection:?} on {input}");
        let written: Value = serde_json::from_slice(&written).unwrap();
        assert_eq!(written, output.value.clone().unwrap_or_default(), "{selection:?} on {input}");
    }
    let array = format!("[{text}]");
    for mut stream in [with_vars.apply_lines(text.as_bytes()), with_vars.apply_array(array.as_bytes())] {
        let streamed = stream.next().unwrap().unwrap();
        assert_eq!((&streamed.value, streamed.errors.len()), (&output.value, output.errors.len()));
        assert!(stream.next().is_none());
    }
    output
}

/// Rows of `selection => output [, the errors' pointers];`, where `""` is no value.
macro_rules! table {
    ($input:expr; $($source:literal $(($($option:tt)*))? => $expected:literal $(, $at:expr)?;)*) => {{
        let input = crate::support::parse($input);
        $(
            let output = crate::support::apply(json_selection::selection!($source $(, $($option)*)?), &input);
            assert_eq!(output.value, Some($expected).filter(|text| !text.is_empty()).map(crate::support::parse), "{}", $source);
            let expected: &[&str] = None$(.or(Some(&$at[..])))?.unwrap_or_default();
            assert_eq!(crate::support::pointers(&output.errors), expected, "{}: {}", $source, output.errors);
        )*
    }};
}
pub(crate) use table;

#[track_caller]
pub fn assert_has(message: impl ToString, part: &str) {
    let message = message.to_string();
    assert!(message.contains(part), "{message:?} lacks {part:?}");
}

/// Any JSON value, with the keys `a` to `d`.
pub fn random_value(rng: &mut Rng, depth: u8) -> Value {
    match rng.u8(if depth == 0 { 0..6 } else { 0..16 }) {
        0 => Value::Null,
        1 => json!(rng.bool()),
        2 => json!(rng.i8(-2..5)),
        3 => [json!(0.5), json!(u64::MAX), json!(i64::MIN), json!(-1.5e-7), json!(rng.f64())][rng.usize(..5)].clone(),
        4 | 5 => json!(["a", "b", "", "é\"\\\n\u{1}😀", "a string that is longer than one vector"][rng.usize(..5)]),
        6..9 => (0..rng.u8(..4)).map(|_| random_value(rng, depth - 1)).collect(),
        _ => {
            let keys: Vec<&str> = ["a", "b", "c", "d"].into_iter().filter(|_| rng.u8(..4) > 0).collect();
            keys.into_iter().map(|key| (key, random_value(rng, depth - 1))).collect()
        }
    }
}

/// Runs on a stack like a main thread's, for values that serde_json itself builds and drops by recursion.
pub fn on_large_stack(run: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 20).spawn(run).unwrap().join().unwrap();
}
