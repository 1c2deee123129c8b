//! The standard's type check: what may be tested, compared, or passed to each function.

use super::{patterns, slips};
use crate::diagnostic::{Diagnostic, Range, excerpt};
use crate::emit::Scalar;
use crate::json_path::ast::{Forgives, Operand, Query, Selector, Step, Test};
use crate::syntax::{Input, MAX_STEPS};

/// A segment of a query, and where it is written.
pub(super) struct Segment {
    pub(super) selector: Selector,
    pub(super) descends: bool,
    pub(super) range: Range,
}

/// An expression of a filter, and where it is written.
pub(super) struct Term {
    /// Each level of brackets takes some hundred frames of the parser's stack, which have a term or two each.
    typed: Box<Typed>,
    range: Range,
}

/// The standard's three types.
pub(super) enum Typed {
    Value(Operand),
    Logical(Test),
    Nodes(Query, Number),
}

/// How many nodes a query may select.
#[derive(Clone, Copy)]
pub(super) enum Number {
    Singular,
    /// One at most, but this segment has blank space in its brackets, which a comparison does not allow.
    Padded(Range),
    /// This segment may select several.
    Plural(Range),
}

/// The steps of a query, unless they are too many.
pub(super) fn steps(segments: Vec<Segment>, range: Range) -> Result<Vec<Step>, Diagnostic> {
    let mut steps = Vec::new();
    for Segment { selector, descends, .. } in segments {
        if descends {
            steps.push(Step { selector: Selector::Descendants, forgives: Forgives::Anything });
        }
        steps.push(Step { selector, forgives: Forgives::Anything });
    }
    if depth(&steps) > MAX_STEPS {
        let message = format!("this path has more than {MAX_STEPS} steps, with those of a query in its filters");
        return Err(Diagnostic::new(range, message));
    }
    Ok(steps)
}

/// The most segments that stand one after or inside another. The generated code nests as deep.
fn depth(steps: &[Step]) -> usize {
    let (mut taken, mut deepest) = (0, 0);
    for step in steps {
        taken += usize::from(!matches!(step.selector, Selector::Descendants));
        step.selector.queries().into_iter().for_each(|query| deepest = deepest.max(taken + depth(&query.steps)));
    }
    deepest.max(taken)
}

/// A query in a filter.
pub(super) fn query(segments: Vec<Segment>, range: Range, source: &str) -> Result<Term, Diagnostic> {
    let mut number = Number::Singular;
    for segment in &segments {
        if segment.descends || !matches!(segment.selector, Selector::Key(_) | Selector::Index(_)) {
            number = Number::Plural(segment.range);
            break;
        }
        if let [b'[', ..=b' ', ..] | [.., ..=b' ', b']'] = segment.range.of(source).as_bytes() {
            number = Number::Padded(segment.range);
        }
    }
    let query = Query { is_absolute: range.of(source).starts_with('$'), steps: steps(segments, range)? };
    Ok(Term::new(Typed::Nodes(query, number), range))
}

/// One term as it is, or else the test that `join` makes of several.
pub(super) fn joined(
    mut terms: Vec<Term>,
    join: fn(Vec<Test>) -> Test,
    range: Range,
    after: &Input<'_>,
) -> Result<Term, Diagnostic> {
    // What follows may show that an operator of another dialect was meant, which explains more than a type would.
    slips::after_term(after)?;
    if terms.len() == 1 {
        return Ok(terms.remove(0));
    }
    let mut tests = Vec::new();
    for term in terms {
        tests.push(term.into_test()?);
    }
    Ok(Term::new(Typed::Logical(join(tests)), range))
}

/// `(test)`
pub(super) fn group(mut terms: Vec<Term>, range: Range) -> Result<Term, Diagnostic> {
    match (terms.pop(), terms.is_empty()) {
        (Some(term), true) => Ok(Term::new(Typed::Logical(term.into_test()?), range)),
        _ => Err(Diagnostic::new(range, "parentheses hold one test").help("join several with `&&` or `||`")),
    }
}

/// `name(arguments)`
pub(super) fn call(name: &str, mut arguments: Vec<Term>, range: Range, source: &str) -> Result<Term, Diagnostic> {
    let (count, example) = match name {
        "length" => (1, "length(@.tags)"),
        "count" => (1, "count(@.*)"),
        "value" => (1, "value(@..id)"),
        "match" => (2, "match(@.name, 'a.*')"),
        "search" => (2, "search(@.name, 'a')"),
        _ => return Err(slips::unknown_function(name, Range::new(range.start, range.start + name.len()))),
    };
    if arguments.len() != count {
        let message = format!("`{name}` takes {}", if count == 1 { "one argument" } else { "two arguments" });
        return Err(Diagnostic::new(range, message).help(format!("as in `{example}`")));
    }
    let first = arguments.remove(0);
    let typed = match name {
        "length" => Typed::Value(Operand::Length(Box::new(first.into_operand(source)?))),
        "count" => Typed::Value(Operand::Count(first.into_query(name, example)?)),
        "value" => Typed::Value(Operand::Value(first.into_query(name, example)?)),
        _ => {
            let (written, subject) = (arguments[0].range, first.into_operand(source)?);
            let pattern = arguments.remove(0).into_operand(source)?;
            let name = Range::new(range.start, range.start + name.len());
            Typed::Logical(Test::Matches(subject, patterns::pattern(pattern, written, name, source)?))
        }
    };
    Ok(Term::new(typed, range))
}

impl Term {
    pub(super) fn new(typed: Typed, range: Range) -> Self {
        Term { typed: Box::new(typed), range }
    }

    pub(super) fn literal(scalar: Scalar, range: Range) -> Self {
        Term::new(Typed::Value(Operand::Literal(scalar)), range)
    }

    /// This where a test must stand.
    pub(super) fn into_test(self) -> Result<Test, Diagnostic> {
        let (what, help) = match *self.typed {
            Typed::Logical(test) => return Ok(test),
            Typed::Nodes(query, _) => return Ok(Test::Exists(query)),
            Typed::Value(Operand::Literal(_)) => {
                ("a literal", "compare it, as in `@.a == true`; `*` selects every child")
            }
            Typed::Value(Operand::Value(_)) => ("`value`", "compare it, as in `value(@..a) == true`"),
            Typed::Value(_) => ("a number", "compare it, as with `> 0`"),
        };
        Err(Diagnostic::new(self.range, format!("{what} is not a test")).help(help))
    }

    /// This on one side of a comparison.
    pub(super) fn into_comparable(self, source: &str) -> Result<Operand, Diagnostic> {
        if let Typed::Nodes(_, Number::Padded(segment)) = *self.typed {
            let inside = segment.of(source).trim_matches(['[', ']']).trim();
            return Err(Diagnostic::new(segment, "a query that is compared has no blank space in its brackets")
                .help(format!("write `[{}]`", excerpt(inside))));
        }
        self.into_operand(source)
    }

    /// This where one value must stand.
    fn into_operand(self, source: &str) -> Result<Operand, Diagnostic> {
        let written = excerpt(self.range.of(source));
        match *self.typed {
            Typed::Value(operand) => Ok(operand),
            Typed::Nodes(_, Number::Plural(segment)) => {
                let help = format!(
                    "write `value({written})` for the only one, or `count({written})` for how many; \
                     to test each, use a filter, as in `@.tags[?@ == 'a']`"
                );
                Err(Diagnostic::new(segment, "this may select several nodes, where one value is needed").help(help))
            }
            Typed::Nodes(query, _) => Ok(Operand::Singular(query, self.range)),
            Typed::Logical(_) => Err(Diagnostic::new(self.range, "this is a test, where a value is needed").help(
                match written.as_bytes() {
                    [b'!', ..] => "to negate a comparison, write `!(@.a == 1)`".to_owned(),
                    [b'(', ..] => "only a test goes in parentheses: remove them".to_owned(),
                    _ => format!("write `{written}` alone, or after `!`"),
                },
            )),
        }
    }

    /// This as the argument of a `function` of nodes.
    fn into_query(self, function: &str, example: &str) -> Result<Query, Diagnostic> {
        match *self.typed {
            Typed::Nodes(query, _) => Ok(query),
            _ => {
                Err(Diagnostic::new(self.range, format!("`{function}` takes a query"))
                    .help(format!("as in `{example}`")))
            }
        }
    }
}
