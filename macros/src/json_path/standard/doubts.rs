//! Finds what the standard allows, but is unlikely to be meant.

use crate::diagnostic::{Diagnostic, Range, excerpt};
use crate::emit::Scalar;
use crate::json_path::ast::{Operand, Pattern, Selector, Step, Test};

/// Adds the warnings about the filters of `steps`, at any depth.
pub(in crate::json_path) fn doubts(steps: &[Step], source: &str, warnings: &mut Vec<Diagnostic>) {
    for step in steps {
        for part in step.selector.parts() {
            let Selector::Children(Some(filter)) = part else { continue };
            for test in filter.leaves() {
                match test {
                    Test::Matches(_, Pattern::Invalid(warning)) => warnings.push(warning.clone()),
                    Test::Compare(Operand::Singular(_, written), _, Operand::Literal(Scalar::Unsigned(_))) => {
                        warnings.extend(length_as_member(*written, source));
                    }
                    _ => {}
                }
            }
        }
        step.selector.queries().into_iter().for_each(|query| doubts(&query.steps, source, warnings));
    }
}

/// `@.tags.length > 1` counts in other dialects. A bare `@.length` is as likely to be a member, and is let pass.
fn length_as_member(query: Range, source: &str) -> Option<Diagnostic> {
    let parent = query.of(source).strip_suffix(".length").filter(|parent| parent.len() > 1)?;
    let at = Range::new(query.start + parent.len(), query.end);
    let help = format!("write `length({})` to count, or `['length']` if the member is meant", excerpt(parent));
    Some(Diagnostic::new(at, "`.length` selects a member of that name, and counts nothing").help(help))
}
