//! `Result<T, Error>`: a value whose fault does not stop the rest.

use super::containers::like_element;
use crate::Error;
use crate::build::{Cx, Fault};
use crate::node::{Cause, Node, View};
use crate::plan::Plan;
use crate::typed::fill::{Built, Fill};
use crate::typed::kinds::Derived;

impl<'a, T: Fill<'a>> Fill<'a> for Result<T, Error> {
    like_element!(Derived, T::__Loan);

    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
        Ok(caught(cx, node, || T::__build(cx, node)))
    }

    fn __rescue(cx: &Cx<'a, '_>, fault: Box<Fault>) -> Built<Self> {
        Ok(Err(cx.one_of_many(*fault)))
    }
}

/// What `build` makes of `node`, or else the first fault in either. None of them is left in the log.
#[inline]
pub(in crate::typed) fn caught<'a, 't, T>(
    cx: &Cx<'a, 't>,
    node: Node<'a, 't>,
    build: impl FnOnce() -> Built<T>,
) -> Result<T, Error> {
    match (cx.attempt(build), take_faults(cx, node)) {
        (Ok(value), None) => Ok(value),
        (Err(fault), _) | (_, Some(fault)) => Err(cx.one_of_many(*fault.placed(node))),
    }
}

/// Takes from the log the faults that came of computing `node` or its parts, and returns the first.
fn take_faults<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Option<Box<Fault>> {
    let (own, first) =
        (cx.take_faults_of(node).map(Box::new), |first: Option<_>, child| first.or(take_faults(cx, child)));
    match (node, node.view()) {
        (Node::Missing(Cause::Logged(index)) | Node::Hole(Cause::Logged(index)), _) => {
            own.or(cx.take_fault(index).map(Box::new))
        }
        (Node::Made(_), View::Array(array)) => array.iter().fold(own, first),
        (Node::Made(_), View::Object(object)) => object.iter_with_failed().map(|(_, value)| value).fold(own, first),
        _ => own,
    }
}
