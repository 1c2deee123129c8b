//! Reads a parsed `Value` for a Rust type, which then finds its fields in slots, as it would from text.
//!
//! Walking a map once takes less than looking up most of its keys. What would not gain from slots is only linked to.
//! Each part of the value is visited at most once, and takes at most five slots.

use serde_json::{Map, Value};

use super::SLOTS_FOR_A_MEMBER;
use crate::node::{ARBITRARY_PRECISION, Arena, Depth, Flaw, Item, MAX_DEPTH, Node, is_scalar, member_of};
use crate::plan::{Parts, Plan, Resolved};

/// What `plan` keeps of `value`.
pub(crate) fn read_value<'a, 't>(arena: &Arena<'a, 't>, value: &'a Value, plan: Plan<'t>) -> Node<'a, 't> {
    let root = &mut arena.slots(1)[0];
    keep(arena, value, &plan, 0, root);
    root.node()
}

/// Scalars are kept in line, and containers by a call.
#[inline(always)]
fn keep<'a, 't>(arena: &Arena<'a, 't>, value: &'a Value, plan: &Plan<'t>, depth: Depth, slot: &mut Item<'a, 't>) {
    match value {
        Value::Null => *slot = Item::Null,
        Value::Bool(value) => *slot = Item::Bool(*value),
        Value::String(text) => *slot = Item::Borrowed(text),
        Value::Number(number) if !ARBITRARY_PRECISION => {
            let signed = || number.as_i64().map(Item::Signed).or_else(|| number.as_f64().map(Item::Float));
            *slot = number.as_u64().map(Item::Unsigned).or_else(signed).unwrap_or(Item::Flawed(Flaw::NotFinite));
        }
        _ => container(arena, value, plan, depth, slot),
    }
}

#[inline(never)]
fn container<'a, 't>(arena: &Arena<'a, 't>, value: &'a Value, plan: &Plan<'t>, depth: Depth, slot: &mut Item<'a, 't>) {
    *slot = Item::Link(Node::Value(value, depth));
    match (value, plan.resolve()) {
        _ if depth >= MAX_DEPTH => {}
        (Value::Array(values), plan) if has_records(plan) || is_short(values) => {
            let (slots, plan) = (arena.slots(values.len().min(plan.limit())), plan.element());
            slots.iter_mut().zip(values).for_each(|(slot, value)| keep(arena, value, &plan, depth + 1, slot));
            *slot = Item::Array(slots);
        }
        (Value::Object(map), Resolved::Parts(parts @ Parts { others: None, .. })) if deserves_slots(map, parts) => {
            let slots = arena.slots_for(parts.keys);
            // Where most members are not needed, the keys are looked up.
            if map.len() <= 3 * parts.keys.len() {
                for (key, value) in map {
                    if let Some(index) = parts.position(key) {
                        keep(arena, value, &parts.keys[index].plan, depth + 1, &mut slots[1 + index]);
                    }
                }
            } else {
                for (key, slot) in parts.keys.iter().zip(&mut slots[1..]) {
                    member_of(value, key.name).inspect(|value| keep(arena, value, &key.plan, depth + 1, slot));
                }
            }
            *slot = Item::Kept(slots);
        }
        _ => {}
    }
}

fn has_records(plan: Resolved<'_>) -> bool {
    matches!(plan, Resolved::Parts(Parts { keys: [_, ..], .. }))
}

/// Whether these are a few scalars, which a `Vec` takes sooner from items.
fn is_short(values: &[Value]) -> bool {
    values.len() <= 16 && values.iter().all(is_scalar)
}

/// Not if the order of its members matters, or if it lacks most of the keys.
fn deserves_slots(map: &Map<String, Value>, parts: &Parts<'_>) -> bool {
    parts.watch.is_none_or(|watch| !watch.is_ordered) && parts.keys.len() <= SLOTS_FOR_A_MEMBER as usize * map.len()
}
