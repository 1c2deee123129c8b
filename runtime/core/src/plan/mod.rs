//! Which parts of the input a selection can touch. The compiler writes a plan as a constant, and the readers keep
//! what it names and skip the rest. A plan says nothing of what is done with those parts.

mod leading;
mod resolve;
mod watch;

pub use watch::Watch;

pub use leading::{Ending, LeadingPath, StreamPath};

/// Up to this many keys, a scan beats a search.
const FEW: usize = 24;

/// What to keep of one value. A scalar that a plan reaches is always kept.
#[derive(Clone, Copy)]
pub enum Plan<'t> {
    /// Everything.
    Whole,
    /// Some of an object or an array.
    Parts(&'t Parts<'t>),
    /// What a type keeps. It is a function so that a type can refer to itself.
    Of(fn() -> Plan<'static>),
    /// What any of these keeps.
    Any(Union),
}

/// Several plans for one value.
#[derive(Clone, Copy)]
pub struct Union {
    plans: &'static [Plan<'static>],
    /// It is named here so that a program with no union does not link it.
    merge: fn(&'static [Plan<'static>]) -> Resolved<'static>,
}

/// What to keep of an object or an array.
#[derive(Clone, Copy)]
pub struct Parts<'t> {
    /// Sorted by [`Key::order`].
    pub(crate) keys: &'t [Key<'t>],
    /// For each [`hash`], where to start looking in `keys`. Most keys of a document have [`NO_KEY`].
    starts: [u8; HASHES],
    /// For every other key. The plans of `keys` include it.
    pub(crate) others: Option<Plan<'t>>,
    /// For the elements of an array; `None` applies these parts to each, since selections map over arrays.
    pub(crate) elements: Option<Plan<'t>>,
    /// The elements from this index on are not needed.
    pub(crate) limit: usize,
    /// For a type that must know of a key that comes twice.
    pub(crate) watch: Option<&'static Watch>,
}

/// A key to keep, and what to keep of its value.
#[derive(Clone, Copy)]
pub struct Key<'t> {
    /// The key, unescaped.
    pub name: &'t str,
    /// The plan for its value.
    pub plan: Plan<'t>,
}

impl Plan<'static> {
    /// Keeps what any of `plans` keeps.
    #[allow(non_snake_case, reason = "it stands for a variant")]
    pub const fn Union(plans: &'static [Self]) -> Self {
        Plan::Any(Union { plans, merge: resolve::resolve_union })
    }

    /// Keeps a scalar, or arrays of them, and of an object only the fact that it is one.
    pub const SCALAR: Self = Plan::Parts(&Parts::keys(&[]));
    /// Keeps a scalar, and of an array or an object only the fact that it is one.
    pub const SHALLOW: Self = Plan::Parts(&Parts::keys(&[]).limit(0));
}

impl<'t> Parts<'t> {
    /// Keeps these keys, which are sorted by length and then by their bytes.
    pub const fn keys(keys: &'t [Key<'t>]) -> Self {
        let (mut starts, mut index) = ([NO_KEY; HASHES], keys.len());
        while index > 0 {
            index -= 1;
            let name = keys[index].name.as_bytes();
            let first = if let [first, ..] = name { *first } else { b'"' };
            starts[hash(name.len(), first)] = if keys.len() > MANY { 0 } else { index as u8 };
        }
        Parts { keys, starts, others: None, elements: None, limit: usize::MAX, watch: None }
    }

    /// Also keeps every other key.
    pub const fn others(self, plan: Plan<'t>) -> Self {
        Parts { others: Some(plan), ..self }
    }

    /// Gives the elements of an array a plan of their own.
    pub const fn elements(self, plan: Plan<'t>) -> Self {
        Parts { elements: Some(plan), ..self }
    }

    /// Also keeps the other keys of an object, so that they can be counted, though not of the objects in an array.
    pub const fn counted(&'t self) -> Self {
        Parts { others: Some(Plan::SHALLOW), elements: Some(Plan::Parts(self)), ..*self }
    }

    /// Keeps only the first elements of an array.
    pub const fn limit(self, limit: usize) -> Self {
        Parts { limit, ..self }
    }

    /// What tells these parts from all others.
    #[inline]
    pub(crate) fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    /// The index of a key whose `name` is asked for only if it may be there. `first` is the byte after its opening quote,
    /// which for an empty key is the closing one.
    #[inline(always)]
    pub(crate) fn find<'n>(&self, len: usize, first: u8, name: impl FnOnce() -> &'n [u8]) -> Option<usize> {
        let start = usize::from(self.starts[hash(len, first)]);
        let key = self.keys.get(start)?;
        let name = name();
        if same(key.name.as_bytes(), name) { Some(start) } else { self.find_after(start, name) }
    }

    /// Like `find`, for a key that is at hand.
    #[inline(always)]
    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.find(name.len(), name.bytes().next().unwrap_or(b'"'), || name.as_bytes())
    }

    #[inline(never)]
    fn find_after(&self, start: usize, name: &[u8]) -> Option<usize> {
        if self.keys.len() > MANY {
            return Key::search(self.keys, name);
        }
        let mut later = self.keys[start + 1..].iter().take_while(|key| key.name.len() <= name.len());
        Some(start + 1 + later.position(|key| same(key.name.as_bytes(), name))?)
    }
}

/// Beyond this many keys, one that may be there is searched for.
const MANY: usize = 64;
const HASHES: usize = 128;
const NO_KEY: u8 = u8::MAX;

/// Keys that share it mostly have one length, and so are close together in a plan.
#[inline(always)]
const fn hash(len: usize, first: u8) -> usize {
    len % 16 * 8 + first as usize % 8
}

impl<'t> Key<'t> {
    /// The order of keys. Length comes first, because it settles most comparisons.
    #[inline]
    pub(crate) fn order(name: &str) -> (usize, &str) {
        (name.len(), name)
    }

    #[inline(always)]
    pub(crate) fn find(keys: &[Self], name: &[u8]) -> Option<usize> {
        if keys.len() > FEW {
            return Self::search(keys, name);
        }
        // `position` would not be inlined.
        let mut index = 0;
        while !same(keys.get(index)?.name.as_bytes(), name) {
            index += 1;
        }
        Some(index)
    }

    #[inline(never)]
    pub(crate) fn search(keys: &[Self], name: &[u8]) -> Option<usize> {
        // As a rule, few keys have one length.
        const ALIKE: usize = 8;
        let start = keys.partition_point(|key| key.name.len() < name.len());
        let rest = &keys[start..];
        let index = if rest.get(ALIKE).is_some_and(|key| key.name.len() == name.len()) {
            // Keys are short, so a loop over their bytes costs less than a call to compare them.
            let order =
                |key: &Self| key.name.len().cmp(&name.len()).then_with(|| key.name.bytes().cmp(name.iter().copied()));
            rest.binary_search_by(order).ok()
        } else {
            rest.iter().take_while(|key| key.name.len() == name.len()).position(|key| same(key.name.as_bytes(), name))
        };
        Some(start + index?)
    }
}

/// Equality without a call for short keys: two words that overlap cover them.
#[inline(always)]
pub(crate) fn same(left: &[u8], right: &[u8]) -> bool {
    #[inline(always)]
    fn ends<const N: usize>(left: &[u8], right: &[u8]) -> bool {
        left.first_chunk::<N>() == right.first_chunk() && left.last_chunk::<N>() == right.last_chunk()
    }
    left.len() == right.len()
        && match left.len() {
            0..2 => ends::<1>(left, right),
            2..4 => ends::<2>(left, right),
            4..8 => ends::<4>(left, right),
            8..=16 => ends::<8>(left, right),
            _ => left == right,
        }
}

/// A plan with its types called and its unions merged, one level deep.
#[derive(Clone, Copy)]
pub(crate) enum Resolved<'t> {
    Whole,
    Parts(&'t Parts<'t>),
}

impl<'t> Resolved<'t> {
    /// The plan for the value of `key`, if it is kept.
    #[inline(never)]
    pub(crate) fn member(self, key: &str) -> Option<Plan<'t>> {
        match self {
            Resolved::Whole => Some(Plan::Whole),
            Resolved::Parts(parts) => parts.position(key).map(|index| parts.keys[index].plan).or(parts.others),
        }
    }

    /// The plan for the value of a key that it does not name, if that is kept.
    #[inline]
    pub(crate) fn others(self) -> Option<Plan<'t>> {
        match self {
            Resolved::Whole => Some(Plan::Whole),
            Resolved::Parts(parts) => parts.others,
        }
    }

    /// The plan for each element.
    #[inline]
    pub(crate) fn element(self) -> Plan<'t> {
        match self {
            Resolved::Whole => Plan::Whole,
            Resolved::Parts(parts) => parts.elements.unwrap_or(Plan::Parts(parts)),
        }
    }

    /// How many elements are kept.
    #[inline]
    pub(crate) fn limit(self) -> usize {
        match self {
            Resolved::Whole => usize::MAX,
            Resolved::Parts(parts) => parts.limit,
        }
    }
}
