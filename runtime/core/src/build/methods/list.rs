//! Methods on sequences: arrays, and strings as sequences of characters.

use std::ops::Range;

use crate::build::{Cx, Fault, Link, Mode};
use crate::node::{Array, Cause, Item, Node, Text, View};

const SEQUENCE: &str = "an array or a string";

/// `->first`
pub fn first<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    end(cx, receiver, 0, "first")
}

/// `->last`
pub fn last<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    end(cx, receiver, -1, "last")
}

fn end<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, index: i128, method: &str) -> Node<'a, 't> {
    match receiver.view() {
        View::Array(array) => element(cx, receiver, array, index).unwrap_or(Node::NOTHING),
        View::String(text) => char_at(text, index).map_or(Node::NOTHING, |char| cx.arena.made(receiver, char.item())),
        View::Flawed(_) => cx.fail(Fault::unusable(receiver)),
        _ => {
            // As in Apollo, the value passes through beside the error. An `Option` needs the error's cause instead.
            let missing = cx.bad_receiver(receiver, method, SEQUENCE);
            if cx.mode == Mode::Typed { missing } else { receiver }
        }
    }
}

/// The element at `index`, which counts from the end when it is negative.
#[inline]
fn element<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, array: Array<'a, 't>, index: i128) -> Option<Node<'a, 't>> {
    let position = array.position(index)?;
    Some(cx.hop(receiver, Link::Index(position), array.get(position)?))
}

/// What `->get(which)` and `->has(which)` look in.
#[inline]
fn looked_in<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, which: Node<'a, 't>) -> View<'a, 't> {
    which.as_text().map_or(receiver, |key| cx.arena.holder(receiver, Some(key.as_str()))).view()
}

fn char_at<'a: 't, 't>(text: Text<'a, 't>, index: i128) -> Option<Text<'a, 't>> {
    let mut chars = text.as_str().char_indices();
    let (start, char) = match usize::try_from(index) {
        Ok(index) => chars.nth(index)?,
        Err(_) => chars.nth_back(usize::try_from(-1 - index).ok()?)?,
    };
    Some(text.part(&text.as_str()[start..start + char.len_utf8()]))
}

/// `->get(index)` and `->get(key)`
#[inline]
pub fn get<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, which: Node<'a, 't>) -> Node<'a, 't> {
    // Each field of a tuple struct is this case.
    if let (Node::Item(Item::Array(items)), Node::Literal(&Item::Unsigned(index))) = (receiver, which)
        && let Some(item) = usize::try_from(index).ok().and_then(|index| items.get(index))
    {
        return item.node();
    }
    look_up(cx, receiver, which)
}

fn look_up<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, which: Node<'a, 't>) -> Node<'a, 't> {
    match (looked_in(cx, receiver, which), which.as_int(), which.as_text()) {
        _ if which.is_missing() => which,
        (View::Array(array), Some(index), _) => element(cx, receiver, array, index)
            .unwrap_or_else(|| cx.fail(Fault::missing_index(receiver, index, array.len()))),
        (View::String(text), Some(index), _) => match char_at(text, index) {
            Some(char) => cx.arena.made(receiver, char.item()),
            None => cx.fail(Fault::missing_index(receiver, index, text.as_str().chars().count())),
        },
        (View::Object(object), _, Some(key)) => match object.get(key.as_str()) {
            Node::Missing(Cause::Silent) => cx.fail(Fault::missing_key(receiver, key.as_str().to_owned())),
            found => cx.hop(receiver, Link::Key(key.as_str()), found),
        },
        _ => bad_lookup(cx, receiver, which, "get"),
    }
}

/// `->has(index)` and `->has(key)`
pub fn has<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, which: Node<'a, 't>) -> Node<'a, 't> {
    match (looked_in(cx, receiver, which), which.as_int(), which.as_text()) {
        (View::Array(array), Some(index), _) => Node::bool(array.at(index).is_some()),
        (View::String(text), Some(index), _) => Node::bool(char_at(text, index).is_some()),
        (View::Object(object), _, Some(key)) => Node::bool(!object.get(key.as_str()).is_missing()),
        _ => bad_lookup(cx, receiver, which, "has"),
    }
}

fn bad_lookup<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, which: Node<'a, 't>, method: &str) -> Node<'a, 't> {
    match receiver.view() {
        View::Array(_) | View::String(_) => cx.bad_argument(receiver, which, method, "an integer"),
        View::Object(_) => cx.bad_argument(receiver, which, method, "a string"),
        _ => cx.bad_receiver(receiver, method, "an array, an object or a string"),
    }
}

/// `->size`
pub fn size<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    let size = match receiver.view() {
        View::Array(array) => array.len(),
        View::Object(object) => object.len(),
        View::String(text) => text.as_str().chars().count(),
        _ => return cx.bad_receiver(receiver, "size", "an array, an object or a string"),
    };
    cx.arena.made(receiver, Item::Unsigned(size as u64))
}

/// `->slice(start, end)`
pub fn slice<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, bounds: &[Node<'a, 't>]) -> Node<'a, 't> {
    match receiver.view() {
        View::Array(array) => {
            cx.collect(receiver, range(bounds, array.len()).map(|index| array.get(index).unwrap_or(Node::NULL)))
        }
        View::String(text) => {
            let whole = text.as_str();
            let chars = range(bounds, whole.chars().count());
            let offset = |chars: usize| whole.char_indices().nth(chars).map_or(whole.len(), |(offset, _)| offset);
            cx.arena.made(receiver, text.part(&whole[offset(chars.start)..offset(chars.end)]).item())
        }
        _ => cx.bad_receiver(receiver, "slice", SEQUENCE),
    }
}

/// A negative bound counts from the end. As in Apollo, one that is not an integer is as good as left out.
fn range(bounds: &[Node<'_, '_>], len: usize) -> Range<usize> {
    let bound = |position: usize| {
        let bound = bounds.get(position)?.as_int()?;
        Some(if bound < 0 { bound + len as i128 } else { bound }.clamp(0, len as i128) as usize)
    };
    let start = bound(0).unwrap_or(0);
    start..bound(1).unwrap_or(len).max(start)
}

/// `->reverse`
pub fn reverse<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    match receiver.view() {
        View::Array(array) => {
            cx.collect(receiver, (0..array.len()).rev().map(|index| array.get(index).unwrap_or(Node::NULL)))
        }
        View::String(text) => cx.string(receiver, &text.as_str().chars().rev().collect::<String>()),
        _ => cx.bad_receiver(receiver, "reverse", SEQUENCE),
    }
}

/// `->flatten`
pub fn flatten<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Node<'a, 't> {
    let View::Array(array) = receiver.view() else { return cx.bad_receiver(receiver, "flatten", "an array") };
    let mut flat = Vec::with_capacity(array.len());
    for element in array.iter() {
        match element.view() {
            View::Array(inner) => flat.extend(inner.iter()),
            _ => flat.push(element),
        }
    }
    cx.collect(receiver, flat.into_iter())
}

/// `->map(body)`
#[inline]
pub fn map<'a, 't>(
    cx: &Cx<'a, 't>,
    receiver: Node<'a, 't>,
    body: impl Fn(Node<'a, 't>) -> Node<'a, 't>,
) -> Node<'a, 't> {
    let elements = match elements(cx, receiver) {
        Ok(elements) => elements,
        Err(missing) => return missing,
    };
    let mut last = Node::NULL;
    let mapped = cx.collect(
        receiver,
        elements.iter().map(|element| {
            last = cx.apart(|| body(element));
            last.or_null()
        }),
    );
    if last.is_missing() && !is_array(receiver) { last } else { mapped }
}

/// `->filter(condition)`
#[inline]
pub fn filter<'a, 't>(
    cx: &Cx<'a, 't>,
    receiver: Node<'a, 't>,
    condition: impl Fn(Node<'a, 't>) -> Node<'a, 't>,
) -> Node<'a, 't> {
    let elements = match elements(cx, receiver) {
        Ok(elements) => elements,
        Err(missing) => return missing,
    };
    let slots = cx.arena.slots(elements.len());
    let (mut kept, mut failure) = (0, None);
    for element in elements.iter() {
        match test(cx, receiver, element, condition(element), "filter") {
            Ok(true) => {
                slots[kept] = Item::Link(element);
                kept += 1;
            }
            Ok(false) => {}
            Err(missing) => failure = failure.or(Some(missing)),
        }
    }
    failure.unwrap_or_else(|| cx.arena.made(receiver, Item::Array(&slots[..kept])))
}

/// `->find(condition)`
#[inline]
pub fn find<'a, 't>(
    cx: &Cx<'a, 't>,
    receiver: Node<'a, 't>,
    condition: impl Fn(Node<'a, 't>) -> Node<'a, 't>,
) -> Node<'a, 't> {
    let decide = |element| match test(cx, receiver, element, condition(element), "find") {
        Ok(found) => found.then_some(element),
        Err(missing) => Some(missing),
    };
    elements(cx, receiver)
        .map_or_else(|missing| missing, |elements| elements.iter().find_map(decide).unwrap_or(Node::NOTHING))
}

/// `->any(condition)`
#[inline]
pub fn any<'a, 't>(
    cx: &Cx<'a, 't>,
    receiver: Node<'a, 't>,
    condition: impl Fn(Node<'a, 't>) -> Node<'a, 't>,
) -> Node<'a, 't> {
    until(true, cx, receiver, condition, "any")
}

/// `->all(condition)`
#[inline]
pub fn all<'a, 't>(
    cx: &Cx<'a, 't>,
    receiver: Node<'a, 't>,
    condition: impl Fn(Node<'a, 't>) -> Node<'a, 't>,
) -> Node<'a, 't> {
    until(false, cx, receiver, condition, "all")
}

/// Tests elements until a verdict is `decisive`, which is then the answer.
#[inline]
fn until<'a, 't>(
    decisive: bool,
    cx: &Cx<'a, 't>,
    receiver: Node<'a, 't>,
    condition: impl Fn(Node<'a, 't>) -> Node<'a, 't>,
    method: &str,
) -> Node<'a, 't> {
    let decide = |element| match test(cx, receiver, element, condition(element), method) {
        Ok(verdict) => (verdict == decisive).then_some(Node::bool(decisive)),
        Err(missing) => Some(missing),
    };
    elements(cx, receiver)
        .map_or_else(|missing| missing, |elements| elements.iter().find_map(decide).unwrap_or(Node::bool(!decisive)))
}

fn is_array(node: Node<'_, '_>) -> bool {
    matches!(node.view(), View::Array(_))
}

/// The elements to loop over: any value but an array is one element.
fn elements<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>) -> Result<Array<'a, 't>, Node<'a, 't>> {
    match receiver.view() {
        View::Array(array) => Ok(array),
        View::Missing | View::Flawed(_) => Err(cx.mismatch(receiver, "a value")),
        _ => Ok(Array::Items(cx.arena.copy(&[Item::Link(receiver)]))),
    }
}

/// What a condition says of an element, or else the missing value that the whole method gives.
#[inline]
fn test<'a, 't>(
    cx: &Cx<'a, 't>,
    receiver: Node<'a, 't>,
    element: Node<'a, 't>,
    verdict: Node<'a, 't>,
    method: &str,
) -> Result<bool, Node<'a, 't>> {
    verdict.as_bool().ok_or_else(|| no_verdict(cx, receiver, element, verdict, method))
}

#[cold]
fn no_verdict<'a, 't>(
    cx: &Cx<'a, 't>,
    receiver: Node<'a, 't>,
    element: Node<'a, 't>,
    verdict: Node<'a, 't>,
    method: &str,
) -> Node<'a, 't> {
    let missing = match is_array(receiver) {
        true => cx.required_argument(element, verdict, method, "`true` or `false`"),
        false => cx.bad_argument(element, verdict, method, "`true` or `false`"),
    };
    cx.amend(missing, |fault| {
        if fault.soft {
            fault.hint =
                Some("`@.key` is an element's key; to pass over one that lacks it, write `?? false` after the test");
        }
        // An array is there, so an `Option` must not pass over it for a fault in one element.
        fault.soft &= !is_array(receiver);
    })
}
