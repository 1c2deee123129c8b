//! YAML. What is not YAML 1.2 is read again as libyaml would, since that is what publishers check with.
//!
//! Neither parser accepts all that the other does: libyaml lets brackets and quoted text go on at any depth, but it
//! refuses some characters, tabs and keys that YAML 1.2 has.

mod tree;

use libyaml_safer::{EventData, ScalarStyle};
use yaml_rust2::parser::Event;
use yaml_rust2::scanner::{Marker, TScalarStyle};

use self::tree::Tree;
use super::json::Json;

/// What is wrong, and where. Lines and columns count from 1.
struct Fault {
    cause: String,
    line: u64,
    column: u64,
}

/// The document in `text`, or what is wrong with it.
pub(super) fn parse(text: &str) -> Result<Json, String> {
    strictly(text).or_else(|strict| {
        // The port panics at a few texts that libyaml itself reads or refuses.
        let fault = match std::panic::catch_unwind(|| leniently(text)) {
            Ok(Ok(json)) => return Ok(json),
            // The earlier of the two is only what that parser cannot read.
            Ok(Err(lenient)) if lenient.line > strict.line => lenient,
            _ => strict,
        };
        let space = no_break_space(text, fault.line)
            .map(|line| format!("; line {line} has a no-break space (U+00A0) in place of a plain one"));
        Err(format!("{} at line {}, column {}{}", fault.cause, fault.line, fault.column, space.unwrap_or_default()))
    })
}

/// The last line up to `last` that has a no-break space in its indent or after its key. Parsers fail only further on.
fn no_break_space(text: &str, last: u64) -> Option<u64> {
    let has_one = |line: &str| {
        let after_key = line.split_once(':').map_or("", |(_, value)| value);
        line.trim_start_matches([' ', '-']).starts_with('\u{a0}') || after_key.starts_with('\u{a0}')
    };
    (1..=last).zip(text.lines()).filter(|(_, line)| has_one(line)).last().map(|(number, _)| number)
}

fn strictly(text: &str) -> Result<Json, Fault> {
    let fault = |cause: &str, at: &Marker| Fault {
        cause: cause.to_owned(),
        line: at.line() as u64,
        column: at.col() as u64 + 1,
    };
    let named = |anchor: usize| (anchor != 0).then(|| anchor.to_string());
    let (mut parser, mut tree) = (yaml_rust2::parser::Parser::new_from_str(text), Tree::default());
    loop {
        let (event, at) = parser.next_token().map_err(|error| fault(error.info(), error.marker()))?;
        let added = match event {
            Event::Scalar(text, style, anchor, tag) => tree.scalar(
                text,
                style != TScalarStyle::Plain || tag.is_some_and(|tag| tag.suffix == "str"),
                named(anchor),
            ),
            Event::Alias(anchor) => tree.alias(&anchor.to_string()),
            Event::SequenceStart(anchor, _) => tree.start(false, named(anchor)),
            Event::MappingStart(anchor, _) => tree.start(true, named(anchor)),
            Event::SequenceEnd | Event::MappingEnd => tree.end(),
            Event::StreamEnd => return Ok(tree.finish()),
            Event::Nothing | Event::StreamStart | Event::DocumentStart | Event::DocumentEnd => Ok(()),
        };
        added.map_err(|cause| fault(cause, &at))?;
    }
}

fn leniently(text: &str) -> Result<Json, Fault> {
    let fault = |cause: &str, at: libyaml_safer::Mark| Fault {
        cause: cause.to_owned(),
        line: at.line + 1,
        column: at.column + 1,
    };
    // The port needs a block of text to end in a line break.
    let text = format!("{}\n", text.strip_suffix('\n').unwrap_or(text));
    let (mut parser, mut tree) = (libyaml_safer::Parser::new(), Tree::default());
    parser.set_input(text.as_bytes());
    loop {
        let event = parser.parse().map_err(|error| fault(error.problem(), error.problem_mark().unwrap_or_default()))?;
        let added = match event.data {
            EventData::Scalar { value, style, anchor, tag, .. } => {
                tree.scalar(value, style != ScalarStyle::Plain || tag.is_some_and(|tag| tag.ends_with(":str")), anchor)
            }
            EventData::Alias { anchor } => tree.alias(&anchor),
            EventData::SequenceStart { anchor, .. } => tree.start(false, anchor),
            EventData::MappingStart { anchor, .. } => tree.start(true, anchor),
            EventData::SequenceEnd | EventData::MappingEnd => tree.end(),
            EventData::StreamEnd => return Ok(tree.finish()),
            EventData::StreamStart { .. } | EventData::DocumentStart { .. } | EventData::DocumentEnd { .. } => Ok(()),
        };
        added.map_err(|cause| fault(cause, event.start_mark))?;
    }
}
