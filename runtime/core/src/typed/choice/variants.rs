//! How an enum's generated code picks a variant: by a tag, or by trying each.

use std::fmt::Write;

use super::scope::Scope;
use crate::ErrorKind;
use crate::build::{Cx, Fault, describe};
use crate::error::excerpt;
use crate::node::{Cause, Node, Text, View};
use crate::typed::fill::{Built, Fill};
use crate::typed::misfits::refuse;

/// The tag of a value.
pub struct Tag<'a, 't> {
    /// Which of the known tags it is.
    pub index: Option<usize>,
    node: Node<'a, 't>,
    known: &'t [Node<'a, 't>],
    owner: &'static str,
}

impl<'a, 't> Scope<'_, 'a, 't> {
    /// Looks for `node` among the `known` tags of the enum `owner`, and else for the input's YAML tag.
    pub fn tag(&self, owner: &'static str, node: Node<'a, 't>, known: &'t [Node<'a, 't>]) -> Built<Tag<'a, 't>> {
        let in_yaml = |name: Text<'_, '_>| {
            known.iter().position(|tag| tag.as_text().is_some_and(|tag| tag.as_str() == name.as_str()))
        };
        let index = known.iter().position(|&tag| matches!(node.equals(tag), Ok(true)));
        let index = index.or_else(|| in_yaml(self.input.note().and_then(|note| note.tag.or(note.lone_tag))?));
        if index.is_none() && !matches!(node.view(), View::String(_) | View::Number(_) | View::Bool(_)) {
            return Err(self.no_tag(owner, node));
        }
        self.settle(node)?;
        Ok(Tag { index, node, known, owner })
    }

    #[cold]
    fn no_tag(&self, owner: &str, node: Node<'a, 't>) -> Box<Fault> {
        let mut fault = refuse(self.cx, node, &format!("a string, an integer or a boolean as the tag of `{owner}`"));
        if !node.is_missing() && node.address() != self.input.address() {
            fault.hint = None;
        } else if let View::Object(_) = node.view() {
            fault.hint = Some("`#[select(tag = \"…\")]` on the enum says which key has the tag");
        }
        fault.placed(self.input)
    }
}

impl Tag<'_, '_> {
    /// The end of an enum with no `other`.
    #[cold]
    pub fn unknown<T>(&self) -> Built<T> {
        Err(self.fault())
    }

    fn fault(&self) -> Box<Fault> {
        let known = self.known.iter().map(|&tag| match tag.as_text() {
            Some(text) => format!("\"{}\"", excerpt(text.as_str())),
            None => describe(tag).trim_start_matches("the number ").replace('`', ""),
        });
        let (known, found) = (known.collect::<Vec<_>>().join(", "), describe(self.node));
        let fault = Fault::invalid(self.node, format!("expected a tag of `{}` ({known}), found {found}", self.owner));
        fault.with_hint("a variant marked `#[select(other)]` takes any other").into()
    }
}

/// Fills a variant from `input`. It is a call so that a debug build gives each variant a frame of its own.
#[inline]
pub fn variant<'a, 't, T>(input: Node<'a, 't>, fill: impl FnOnce(Node<'a, 't>) -> Built<T>) -> Built<T> {
    fill(input)
}

/// The name of a variant, and what fills it.
pub(super) type Candidate<'c, T> = (&'static str, &'c dyn Fn() -> Built<T>);

impl<'a, 't> Cx<'a, 't> {
    /// Whether `input` fits a unit variant of an untagged enum.
    pub fn null(&self, input: Node<'a, 't>) -> Built<()> {
        if input.is_nullish() { Ok(()) } else { Err(Fault::mismatch(input, "null").into()) }
    }

    /// The first variant of the untagged enum `owner` that fits `input`.
    ///
    /// A variant that fails may have read other such enums inside it, and the next may read them again. What fits
    /// those is remembered, so that a recursive enum does not take exponential time.
    pub fn first_fit<T: Fill<'a>>(&self, input: Node<'a, 't>, owner: &str, variants: &[Candidate<'_, T>]) -> Built<T> {
        if let (Node::Missing(_) | Node::Hole(Cause::Logged(_)), _) | (_, View::Flawed(_)) = (input, input.view()) {
            return Err(refuse(self, input, "a value"));
        }
        let reader: fn(&Cx<'a, 't>, Node<'a, 't>) -> Built<T> = T::__build;
        self.remembering_fits(reader as usize, input, |first| {
            let mut reasons = Vec::new();
            for (index, &(name, fill)) in variants.iter().enumerate().skip(first) {
                match self.attempt(fill) {
                    Ok(value) => return Ok((index, value)),
                    Err(fault) if fault.kind == ErrorKind::TooDeep => return Err(fault),
                    Err(fault) => reasons.push((name, fault)),
                }
            }
            Err(none_fits(input, owner, &reasons))
        })
    }
}

#[cold]
fn none_fits(input: Node<'_, '_>, owner: &str, reasons: &[(&str, Box<Fault>)]) -> Box<Fault> {
    let mut why = String::new();
    for (name, fault) in reasons {
        let field = fault.field.filter(|_| fault.at != input.address()).map(|field| format!(", for field `{field}`"));
        let _ = write!(why, "; `{name}`: {}{}", fault.summary(), field.unwrap_or_default());
    }
    let is_wrong_type = reasons.iter().all(|(_, fault)| fault.kind == ErrorKind::WrongType);
    let kind = if is_wrong_type { ErrorKind::WrongType } else { ErrorKind::InvalidValue };
    Fault::with_reasons(input, kind, format!("no variant of `{owner}` fits"), why.trim_start_matches("; ").to_owned())
        .into()
}
