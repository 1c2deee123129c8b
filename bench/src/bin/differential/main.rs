//! Compares random selections with Apollo's interpreter, which is run as a black box: `differential [SEED] [COUNT]`.
//!
//! Selections are compiled, so ours run in a crate that this writes and builds.

mod generate;

use std::io::Write;
use std::process::{Command, ExitCode, Stdio};

use apollo_federation::connectors::{ConnectSpec, JSONSelection};
use json_selection_bench::same;
use json_selection_bench::scratch::{Profile, Scratch, json_selection};
use serde::Deserialize;
use serde_json::Value;

use self::generate::{Generator, variables};

const INPUTS: usize = 5;

/// The deliberate differences, and how the generator stays clear of each.
const DIFFERENCES: &[(&str, &str)] = &[
    ("unknown method, argument count or encoding", "calls are well formed"),
    ("`@` in the arguments of `and`, `or`, comparisons and arithmetic", "those arguments have no `@`"),
    ("`contains` on a string", "its argument is always a number"),
    ("`parseInt` above `i64::MAX`", "numbers are small, and strings short"),
    ("`size`, `slice` and `get` count characters", "strings are ASCII"),
    ("negative and reversed `slice` bounds", "bounds rise from zero"),
    ("integer overflow, and `mod(0)`", "numbers are small, and the modulus is 3"),
    ("exact comparison of numbers", "no float is whole, and `match` has no number candidates"),
    ("the default branch of `match`", "`[@, value]` stands in for it"),
    ("`list.key?`", "no `?` comes after a step into an array"),
    ("leading zeros", "there are none"),
    ("`1 ...`, where Apollo takes a point for the number's", "a comma comes between them"),
    ("JSON escapes", "strings in selections have none"),
];

/// Reads the inputs of each selection in turn, and prints what each entry point answers.
const DRIVER: &str = r#"
fn main() {
    let (vars, inputs): (serde_json::Value, Vec<Vec<serde_json::Value>>) =
        serde_json::from_reader(std::io::stdin().lock()).unwrap();
    for (selection, inputs) in SELECTIONS.iter().zip(inputs) {
        for input in inputs {
            let selection = selection.with_vars(&vars);
            for output in [selection.apply(&input), selection.apply_json(input.to_string()).unwrap()] {
                let value = Vec::from_iter(output.value);
                println!("{}", serde_json::json!({"value": value, "has_errors": !output.errors.is_empty()}));
            }
        }
    }
}
"#;

struct Case {
    source: String,
    is_v04: bool,
    inputs: Vec<Value>,
}

#[derive(Debug, Deserialize)]
struct Answer {
    /// An array of the value, or an empty one.
    value: Value,
    has_errors: bool,
}

fn main() -> ExitCode {
    let mut numbers = std::env::args().skip(1).map(|arg| arg.parse::<u64>().expect("a seed and a count"));
    let (seed, count) = (numbers.next().unwrap_or(1), numbers.next().unwrap_or(1000));
    DIFFERENCES.iter().for_each(|(name, how)| println!("excluded: {name} ({how})"));

    let mut generator = Generator { rng: fastrand::Rng::with_seed(seed), is_v04: false };
    let case = |index| {
        generator.is_v04 = index % 2 == 1;
        let inputs = (0..INPUTS).map(|_| generator.input()).collect();
        Case { source: generator.selection(), is_v04: generator.is_v04, inputs }
    };
    let cases: Vec<Case> = (0..count).map(case).collect();

    let answers = ours(&cases);
    assert_eq!(answers.len(), 2 * INPUTS * cases.len());
    let (mut disagreeing, mut clean) = (0, 0);
    for (case, answers) in cases.iter().zip(answers.chunks(2 * INPUTS)) {
        let difference = case.inputs.iter().zip(answers.chunks(2)).find_map(|(input, ours)| {
            let theirs = apollo(case, input);
            clean += usize::from(!theirs.has_errors);
            let differs =
                |ours: &&Answer| ours.has_errors != theirs.has_errors || !same(&ours.value, &theirs.value, 0.0);
            ours.iter().find(differs).map(|ours| format!("  on {input}\n  ours   {ours}\n  Apollo {theirs}"))
        });
        if let Some(difference) = difference {
            disagreeing += 1;
            println!("{:?}, v0.4: {}\n{difference}", case.source, case.is_v04);
        }
    }
    println!(
        "seed {seed}: {count} selections with {INPUTS} inputs each, {clean} runs without errors; {disagreeing} disagree"
    );
    if disagreeing == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

impl std::fmt::Display for Answer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{}", self.value, if self.has_errors { " with errors" } else { "" })
    }
}

fn ours(cases: &[Case]) -> Vec<Answer> {
    let call = |case: &Case| {
        format!(
            "json_selection::selection!({:?}, spec = {:?}),\n",
            case.source,
            if case.is_v04 { "0.4" } else { "0.3" }
        )
    };
    let table = format!(
        "static SELECTIONS: &[json_selection::Selection] = &[\n{}];",
        cases.iter().map(call).collect::<String>()
    );
    let serde_json = r#"serde_json = { version = "1", features = ["preserve_order", "float_roundtrip"] }"#;
    let scratch = Scratch::new("differential", &[&json_selection(), serde_json]);
    scratch.build(&(table + DRIVER), Profile::Debug);

    let mut driver = Command::new(scratch.program(Profile::Debug));
    let mut driver = driver.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("the driver");
    let request = serde_json::to_vec(&(variables(), cases.iter().map(|case| &case.inputs).collect::<Vec<_>>()));
    driver.stdin.take().expect("a pipe").write_all(&request.expect("JSON")).expect("a driver that reads");
    let output = driver.wait_with_output().expect("the driver's answers").stdout;
    serde_json::Deserializer::from_slice(&output).into_iter().map(|answer| answer.expect("an answer")).collect()
}

fn apollo(case: &Case, input: &Value) -> Answer {
    let spec = if case.is_v04 { ConnectSpec::V0_4 } else { ConnectSpec::V0_3 };
    let selection = JSONSelection::parse_with_spec(&case.source, spec);
    let selection = selection.unwrap_or_else(|error| panic!("Apollo refuses {:?}: {error}", case.source));
    let convert = |value: &Value| serde_json_bytes::Value::from(value.clone());
    let vars = variables();
    let vars = vars.as_object().into_iter().flatten().map(|(name, value)| (name.clone(), convert(value))).collect();
    let (value, errors) = selection.apply_with_vars(&convert(input), &vars);
    // Through text, so that floats are parsed as they are for ours.
    let value = serde_json::to_string(&Vec::from_iter(value)).and_then(|text| serde_json::from_str(&text));
    Answer { value: value.expect("JSON"), has_errors: !errors.is_empty() }
}
