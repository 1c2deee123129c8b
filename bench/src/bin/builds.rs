//! Measures build times and binary size, against serde's derive.
//!
//! `builds --schemas FOLDER` measures instead what large schemas add to a build. See `schemas` for the folder.

use json_selection_bench::race::median;
use json_selection_bench::scratch::{Profile, Scratch, json_selection, json_selection_with_yaml};
use std::path::Path;

const ROUNDS: usize = 3;
const SERDE: [&str; 2] = [r#"serde = { version = "1", features = ["derive"] }"#, r#"serde_json = "1""#];
const TYPES: [&str; 10] =
    ["u64", "String", "bool", "f64", "Option<String>", "Vec<String>", "i32", "String", "Option<u32>", "Vec<u64>"];

/// Operations of GitHub's API, each with a selection from its response.
const GITHUB: [(&str, &str); 5] = [
    ("repos/get", "name owner: owner.login license: license.spdx_id topics stargazers_count"),
    ("pulls/get", "number title author: user.login branch: head.ref labels { name color }"),
    ("issues/list-for-repo", "number title state assignees: assignees.login due: milestone.due_on"),
    ("actions/list-workflow-runs", "$.workflow_runs { id status conclusion message: head_commit.message }"),
    ("repos/get-latest-release", "tag_name draft author: author.login assets { name size }"),
];
/// The same of Stripe's.
const STRIPE: [(&str, &str); 2] = [
    (
        "GetChargesCharge",
        "id amount currency customer: customer.id ?? customer brand: payment_method_details.card.brand",
    ),
    ("GetInvoices", "$.data { id total status prices: lines.data.price.unit_amount }"),
];

fn main() {
    match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [] => against_serde(),
        [option, folder] if option == "--schemas" => schemas(&Path::new(folder).canonicalize().expect("a folder")),
        _ => panic!("usage: builds [--schemas FOLDER]"),
    }
}

/// What structs from a schema add to the debug build of a program that has none.
fn schemas(folder: &Path) {
    let scratch = Scratch::new("schemas", &[&json_selection_with_yaml()]);
    let empty = program("", "");
    scratch.build(&empty, Profile::Debug);
    println!("| structs from a schema, Debug | file | added time | added memory |\n| --- | ---: | ---: | ---: |");
    for (file, count, selections) in
        [("github/api.github.com.json", 100, &GITHUB[..]), ("stripe/spec3-2023.yaml", 10, &STRIPE)]
    {
        let schema = folder.join(file);
        let item = |item: usize| {
            let (operation, source) = selections[item % selections.len()];
            format!(
                "json_selection::selection!(struct S{item} = {source:?}, schema = {schema:?}, operation = {operation:?});\n"
            )
        };
        let main = reading(count, item);
        let rounds: Vec<_> = (0..ROUNDS).map(|_| (scratch.cost(&empty), scratch.cost(&main))).collect();
        let seconds = median(rounds.iter().map(|(without, with)| with.seconds - without.seconds));
        let megabytes = median(rounds.iter().map(|(without, with)| with.megabytes - without.megabytes));
        let size = schema.metadata().expect("a schema").len() as f64 / 1e6;
        println!("| {count} on {file} | {size:.1} MB | {seconds:.1} s | {megabytes:.0} MB |");
    }
}

fn against_serde() {
    let (ours, serde) = (Scratch::new("ours", &[&json_selection()]), Scratch::new("serde", &SERDE));
    println!("| build | json-selection | serde | ratio |\n| --- | ---: | ---: | ---: |");
    for profile in [Profile::Debug, Profile::Release] {
        for (job, count, is_cold) in [("cold", 1, true), ("100 structs", 100, false)] {
            let build = |scratch: &Scratch, main: String| {
                if is_cold {
                    scratch.clean();
                }
                scratch.build(&main, profile)
            };
            let round = |_| (build(&ours, with_selections(count)), build(&serde, with_derives(count)));
            let rounds: Vec<(f64, f64)> = (0..ROUNDS).map(round).collect();
            let (our_time, their_time) =
                (median(rounds.iter().map(|round| round.0)), median(rounds.iter().map(|round| round.1)));
            let ratio = median(rounds.iter().map(|(ours, theirs)| ours / theirs));
            println!("| {job}, {profile:?} | {our_time:.1} s | {their_time:.1} s | {ratio:.2} |");
        }
    }

    println!("\n| stripped binary | json-selection | serde |\n| --- | ---: | ---: |");
    let sizes = |count| {
        [(&ours, with_selections(count)), (&serde, with_derives(count))].map(|(scratch, main)| {
            scratch.build(&main, Profile::Release);
            scratch.program(Profile::Release).metadata().expect("a program").len()
        })
    };
    let (none, one, many) = (sizes(0), sizes(1), sizes(101));
    println!("| the first struct | {} B | {} B |", one[0] - none[0], one[1] - none[1]);
    println!("| each further struct | {} B | {} B |", (many[0] - one[0]) / 100, (many[1] - one[1]) / 100);

    println!("\n| one selection, Debug | source | build |\n| --- | ---: | ---: |");
    for fields in [170, 1700] {
        let source = connector(fields, 9);
        let main = program("", &format!("black_box(json_selection::selection!({source:?}).apply_json(&text).ok());"));
        let seconds = median((0..ROUNDS).map(|_| ours.build(&main, Profile::Debug)));
        println!("| {fields} fields | {} B | {seconds:.1} s |", source.len());
    }
}

fn program(items: &str, statements: &str) -> String {
    let text = "let text = black_box(std::env::args().nth(1).unwrap_or_default());";
    format!("#![allow(unused)]\nuse std::hint::black_box;\n{items}\nfn main() {{\n{text}\n{statements}\n}}\n")
}

/// Each struct has keys of its own, so that no two share code.
fn fields(item: usize, field: impl Fn(String, &str) -> String) -> String {
    TYPES.iter().enumerate().map(|(index, ty)| field(format!("field_{item}_{index}"), ty)).collect()
}

fn with_selections(count: usize) -> String {
    let item = |item| {
        let (keys, types) = (fields(item, |key, _| key + " "), fields(item, |key, ty| format!("{key}: {ty}, ")));
        format!("json_selection::selection!(struct S{item} = {keys:?}, types({types}));\n")
    };
    reading(count, item)
}

/// A program that reads each of `count` structs, which `item` defines as `S0`, `S1` and so on.
fn reading(count: usize, item: impl Fn(usize) -> String) -> String {
    let read = |item| format!("black_box(<S{item} as json_selection::Select>::from_json(&text).ok());\n");
    program(&(0..count).map(item).collect::<String>(), &(0..count).map(read).collect::<String>())
}

fn with_derives(count: usize) -> String {
    let item = |item| {
        format!(
            "#[derive(serde::Deserialize)] struct S{item} {{ {} }}\n",
            fields(item, |key, ty| format!("{key}: {ty}, "))
        )
    };
    let read = |item| format!("black_box(serde_json::from_str::<S{item}>(&text).ok());\n");
    program(&(0..count).map(item).collect::<String>(), &(0..count).map(read).collect::<String>())
}

/// A selection like those of large connectors: mostly renamed keys, with some paths and methods, `depth` deep.
fn connector(fields: usize, depth: usize) -> String {
    let mut source = String::new();
    let mut open = 0;
    for index in 0..fields {
        source += &match index % 10 {
            0 if open == depth => {
                open = 0;
                format!("{} id{index}", "}".repeat(depth))
            }
            0 => {
                open += 1;
                format!("group{index}: group_{index} {{")
            }
            1 => format!("kind{index}: kind->match(['a', 'A'], ['b', 'B'])"),
            2 => format!("first{index}: items->first.name"),
            3 => format!("owner{index}: owner?.login ?? 'none'"),
            4 | 5 => format!("plain{index}"),
            _ => format!("name{index}: the_key_{index}"),
        };
        source.push('\n');
    }
    source + &"}".repeat(open)
}
