//! Objects whose keys are not known ahead.

use super::{Arena, Item, Text};

/// Up to this many members, a scan beats a search.
const FEW: usize = 12;

/// An object with any keys, each of them once.
pub struct Table<'a, 't> {
    pub(super) members: &'t [Member<'a, 't>],
    /// The members' digests and positions, sorted by digest and then by key. Empty if they are to be scanned.
    index: &'t [(u64, usize)],
    /// How many members have a value.
    pub(super) len: usize,
    /// If a key of the input came twice, all the members as they came.
    pub(super) with_repeats: Option<&'t Self>,
}

/// A key and its value.
#[derive(Clone, Copy)]
pub struct Member<'a, 't> {
    pub(crate) key: Text<'a, 't>,
    pub(crate) value: Item<'a, 't>,
}

/// Makes one value of the earlier and the later member with a key.
type Combine<'c, 'a, 't> = &'c mut dyn FnMut(Member<'a, 't>, Member<'a, 't>) -> Item<'a, 't>;

/// What becomes of the members as they came, if a key repeats.
#[derive(Clone, Copy)]
enum Repeats<'a, 't> {
    Forget,
    Keep,
    Kept(&'t Table<'a, 't>),
}

impl<'a, 't> Repeats<'a, 't> {
    /// Called at each repeat, before `members` are changed for it.
    #[cold]
    fn meet(&mut self, arena: &Arena<'a, 't>, members: &[Member<'a, 't>]) {
        if let Repeats::Keep = self {
            *self = Repeats::Kept(Table::store(arena, members, &[], Repeats::Forget));
        }
    }
}

/// A number that tells most keys apart, so that few are compared.
#[inline(never)]
fn digest(key: &str) -> u64 {
    let key = key.as_bytes();
    match (key.first_chunk(), key.last_chunk()) {
        (Some(&first), Some(&last)) => u64::from_be_bytes(first).rotate_left(29) ^ u64::from_be_bytes(last),
        _ => key.iter().fold(0, |digest, &byte| digest << 8 | u64::from(byte)),
    }
}

impl<'a, 't> Table<'a, 't> {
    /// Stores `members`, which it uses as scratch space. A key that repeats keeps its first position, and gets what
    /// `combine` makes of the earlier and the later member.
    pub(crate) fn build(
        arena: &Arena<'a, 't>,
        members: &mut [Member<'a, 't>],
        combine: Combine<'_, 'a, 't>,
    ) -> &'t Self {
        Self::gather(arena, members, combine, Repeats::Forget)
    }

    /// Like `build`, for members of the input. If a key repeats, they are also kept as they came.
    pub(crate) fn build_input(
        arena: &Arena<'a, 't>,
        members: &mut [Member<'a, 't>],
        combine: Combine<'_, 'a, 't>,
    ) -> &'t Self {
        Self::gather(arena, members, combine, Repeats::Keep)
    }

    #[inline(never)]
    fn gather(
        arena: &Arena<'a, 't>,
        members: &mut [Member<'a, 't>],
        combine: Combine<'_, 'a, 't>,
        mut repeats: Repeats<'a, 't>,
    ) -> &'t Self {
        let mut len = 0;
        if members.len() <= FEW {
            for position in 0..members.len() {
                let member = members[position];
                match members[..len].iter().position(|earlier| earlier.key.as_str() == member.key.as_str()) {
                    Some(earlier) => {
                        repeats.meet(arena, members);
                        members[earlier].value = combine(members[earlier], member);
                    }
                    None => (members[len], len) = (member, len + 1),
                }
            }
            return Self::store(arena, &members[..len], &[], repeats);
        }

        let key = |position: usize| members[position].key.as_str();
        let mut index: Vec<_> = (0..members.len()).map(|position| (digest(key(position)), position)).collect();
        index.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| (key(a.1), a.1).cmp(&(key(b.1), b.1))));
        let (mut is_repeat, mut first) = (Vec::new(), index[0]);
        for &entry in &index[1..] {
            if entry.0 == first.0 && members[entry.1].key.as_str() == members[first.1].key.as_str() {
                repeats.meet(arena, members);
                members[first.1].value = combine(members[first.1], members[entry.1]);
                is_repeat.resize(members.len(), false);
                is_repeat[entry.1] = true;
            } else {
                first = entry;
            }
        }
        if is_repeat.is_empty() {
            let index = arena.room_for::<(u64, usize)>(index.len()).alloc_slice_copy(&index);
            return Self::store(arena, members, index, repeats);
        }
        drop(index);
        for position in (0..members.len()).filter(|&position| !is_repeat[position]) {
            (members[len], len) = (members[position], len + 1);
        }
        Self::gather(arena, &mut members[..len], combine, repeats)
    }

    /// Stores members whose keys are distinct, for output: looking one up takes a scan.
    pub(crate) fn unsorted(arena: &Arena<'a, 't>, members: &[Member<'a, 't>]) -> Item<'a, 't> {
        Item::Table(Self::store(arena, members, &[], Repeats::Forget))
    }

    #[inline(never)]
    fn store(
        arena: &Arena<'a, 't>,
        members: &[Member<'a, 't>],
        index: &'t [(u64, usize)],
        repeats: Repeats<'a, 't>,
    ) -> &'t Self {
        if members.is_empty() {
            return &Table { members: &[], index: &[], len: 0, with_repeats: None };
        }
        let members = &*arena.room_for::<Member<'_, '_>>(members.len()).alloc_slice_copy(members);
        let len = members.iter().filter(|member| !member.value.node().is_missing()).count();
        let with_repeats = if let Repeats::Kept(all) = repeats { Some(all) } else { None };
        arena.room_for::<Self>(1).alloc(Table { members, index, len, with_repeats })
    }

    /// Like `build`, where the last of a repeated key wins.
    pub(crate) fn last_wins(arena: &Arena<'a, 't>, members: &mut [Member<'a, 't>]) -> Item<'a, 't> {
        Item::Table(Self::build(arena, members, &mut |_, later| later.value))
    }

    /// Like `last_wins`, for members of the input.
    pub(crate) fn of_input(arena: &Arena<'a, 't>, members: &mut [Member<'a, 't>]) -> Item<'a, 't> {
        Item::Table(Self::build_input(arena, members, &mut |_, later| later.value))
    }

    #[inline(never)]
    pub(super) fn get(&self, key: &str) -> Option<&'t Item<'a, 't>> {
        let members = self.members;
        if self.index.is_empty() {
            return members.iter().find(|member| member.key.as_str() == key).map(|member| &member.value);
        }
        let wanted = digest(key);
        let order = |&(digest, position): &(u64, usize)| {
            digest.cmp(&wanted).then_with(|| members[position].key.as_str().cmp(key))
        };
        Some(&members[self.index[self.index.binary_search_by(order).ok()?].1].value)
    }
}
