//! What schemas say of one value, and how that combines: all of several hold, or any of them does.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::place::Place;
use super::problem::Problem;
use super::term::Term;
use crate::selection::shape::{Kinds, Listed, Number};

/// How many branches of one value are told apart. Unions side by side multiply theirs.
pub(crate) const MAX_CASES: usize = 1024;

/// How much a schema says of the kind of its value.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(super) enum Claim {
    /// It may be anything.
    #[default]
    Nothing,
    /// It has only such keywords as `required` or `minimum`, which give no shape.
    Constraints,
    /// It follows from such keywords as `properties` or `enum`. A `type` overrules that.
    Implied,
    /// It has a `type`.
    Stated,
}

/// One level of a value. What is inside it has not been read.
#[derive(Clone, Default)]
pub(super) struct Outline {
    pub(super) claim: Claim,
    /// What it may be, if it [has a shape](Self::has_shape).
    pub(super) kinds: Kinds,
    /// Any part that allows `null` is believed, since `nullable` is written beside what does not.
    pub(super) null: bool,
    /// Which numbers, if it may be one.
    pub(super) number: Number,
    /// It has the format `uint64`, which may stand apart from its `type`.
    pub(super) is_unsigned: bool,
    pub(super) members: BTreeMap<String, Term>,
    pub(super) required: Vec<String>,
    /// Whether it has a `required`, in every branch, so that a key which is not in it is likely to be missing.
    pub(super) has_required: bool,
    pub(super) listed: Listed,
    /// The branches of its unions, each with all that holds beside it, if the reader keeps them. They have none of their own.
    pub(super) cases: Vec<Outline>,
    /// If it is one of those, the branch, provided that this has all its keys.
    pub(super) branch: Option<Place>,
    /// The values of the keys that are not members, if any are allowed.
    pub(super) others: Option<Term>,
    pub(super) elements: Option<Term>,
    /// See [`Term::Partial`].
    pub(super) is_partial: bool,
    /// The schema that says most of it.
    pub(super) place: Option<Place>,
    pub(super) description: Option<Rc<str>>,
    /// Why some of it could not be read.
    pub(super) problem: Option<Rc<Problem>>,
    /// A schema that was met again while it was being read.
    pub(super) cycle: Option<Place>,
}

impl Outline {
    /// A schema that says only as much as `claim`, of no kind.
    pub(super) fn claiming(claim: Claim) -> Self {
        Outline { claim, ..Outline::default() }
    }

    pub(super) fn has_shape(&self) -> bool {
        self.claim >= Claim::Implied
    }

    fn may_be(&self, kind: Kinds) -> bool {
        !self.has_shape() || self.kinds.meets(kind)
    }

    /// What holds if all of `parts` do.
    pub(super) fn all(parts: Vec<Outline>) -> Outline {
        let has_firm = parts.iter().any(|part| !part.is_partial);
        let (mut firm, mut partial) = (Outline::default(), Vec::new());
        for part in parts {
            if part.is_partial { partial.push(part) } else { firm = firm.and(part) }
        }
        if partial.is_empty() {
            return firm;
        }
        // What holds only sometimes may add keys, but rules nothing out.
        let narrowed = firm.clone().and(Outline::any(partial));
        if has_firm {
            Outline::any(vec![firm, narrowed]).with_way_in()
        } else {
            Outline { is_partial: true, ..narrowed }
        }
    }

    /// `{}` beside objects leaves the value open, but a path still goes into those objects.
    pub(super) fn with_way_in(mut self) -> Outline {
        if self.claim == Claim::Nothing && !self.members.is_empty() {
            (self.claim, self.kinds) = (Claim::Implied, self.kinds.or(Kinds::SCALAR).or(Kinds::OBJECT));
        }
        self
    }

    /// Its cases, or itself if it is not a union.
    pub(super) fn each_case(&self) -> &[Outline] {
        if self.cases.is_empty() { std::slice::from_ref(self) } else { &self.cases }
    }

    fn and(mut self, mut other: Outline) -> Outline {
        if self.each_case().len() * other.each_case().len() > MAX_CASES {
            other.cases.clear();
        }
        let mut cases = Vec::new();
        if !self.cases.is_empty() || !other.cases.is_empty() {
            for ours in self.each_case() {
                cases.extend(other.each_case().iter().map(|theirs| ours.clone().and(theirs.clone())));
            }
        }
        let covers = |ours: &Outline, theirs: &Outline| theirs.members.keys().all(|key| ours.members.contains_key(key));
        let branch = self
            .branch
            .take()
            .filter(|_| covers(&self, &other))
            .or(other.branch.take().filter(|_| covers(&other, &self)));
        let says_more =
            other.has_shape() && (!self.has_shape() || (self.members.is_empty() && !other.members.is_empty()));
        if says_more || self.place.is_none() {
            self.place = other.place;
        }
        if other.claim > self.claim {
            (self.claim, self.kinds, self.number) = (other.claim, other.kinds, other.number);
        } else if other.claim == self.claim {
            (self.kinds, self.number) = (self.kinds.and(other.kinds), narrower(self.number, other.number));
        }
        self.is_unsigned |= other.is_unsigned;
        if self.is_unsigned && self.number != Number::Float {
            self.number = Number::Unsigned;
        }
        self.null |= other.null;
        self.join_members(&other.members, Term::and);
        self.required.append(&mut other.required);
        let both = |ours: Option<Term>, theirs: Option<Term>| match (ours, theirs) {
            (Some(ours), Some(theirs)) => Some(ours.and(&theirs)),
            (ours, theirs) => ours.or(theirs),
        };
        Outline {
            cases,
            branch,
            has_required: self.has_required || other.has_required,
            listed: self.listed.and(other.listed),
            others: both(self.others, other.others),
            elements: both(self.elements, other.elements),
            description: self.description.or(other.description),
            problem: self.problem.or(other.problem),
            cycle: self.cycle.or(other.cycle),
            ..self
        }
    }

    /// What holds if any of `branches` does. Its place and its description are those of the first that has a kind.
    pub(super) fn any(branches: Vec<Outline>) -> Outline {
        let mut union = Outline::claiming(Claim::Constraints);
        let (mut objects, mut arrays, mut ceiling) = (Vec::new(), Vec::new(), Claim::Stated);
        let mut listed_kinds = Kinds::NONE;
        for branch in &branches {
            let kinds = if branch.has_shape() { branch.kinds } else { Kinds::ALL };
            union.listed.widen(listed_kinds, &branch.listed, kinds);
            listed_kinds = listed_kinds.or(kinds);
            match branch.claim {
                Claim::Nothing => ceiling = Claim::Nothing,
                // It adds no kind, but neither does it rule out one that is stated beside the union.
                Claim::Constraints if ceiling > Claim::Implied => ceiling = Claim::Implied,
                Claim::Constraints => {}
                Claim::Implied | Claim::Stated => union.add_kinds(branch),
            }
            union.null |= branch.null;
            union.is_partial |= branch.is_partial;
            union.problem = union.problem.or_else(|| branch.problem.clone());
            union.cycle = union.cycle.or_else(|| branch.cycle.clone());
            if branch.may_be(Kinds::OBJECT) {
                objects.push(branch);
            }
            if branch.may_be(Kinds::ARRAY) {
                arrays.push(branch);
            }
        }
        if union.claim > ceiling {
            union.claim = ceiling;
        }
        let first = branches.iter().find(|branch| branch.kinds != Kinds::NONE).or(branches.first());
        union.place = first.and_then(|first| first.place.clone());
        union.description = first.and_then(|first| first.description.clone());
        union.add_members(&objects);
        union.others = in_any(&objects, |branch| branch.others.clone());
        union.elements =
            in_any(&arrays, |branch| branch.elements.clone().or(branch.has_shape().then_some(Term::Anything)));
        union
    }

    fn add_kinds(&mut self, branch: &Outline) {
        if branch.kinds.meets(Kinds::NUMBER) {
            self.number = if self.kinds.meets(Kinds::NUMBER) { self.number.or(branch.number) } else { branch.number };
        }
        self.kinds = self.kinds.or(branch.kinds);
        if branch.claim > self.claim {
            self.claim = branch.claim;
        }
    }

    /// Adds `members`. `join` makes one term of two that have the same key.
    fn join_members(&mut self, members: &BTreeMap<String, Term>, join: fn(&Term, &Term) -> Term) {
        for (key, term) in members {
            self.members.entry(key.clone()).and_modify(|ours| *ours = join(ours, term)).or_insert_with(|| term.clone());
        }
    }

    /// Takes the keys of the branches that may be `objects`.
    fn add_members(&mut self, objects: &[&Outline]) {
        for branch in objects {
            self.join_members(&branch.members, Term::or);
        }
        // In a branch that does not name a key, it is one of the others.
        let is_map = |branch: &Outline| branch.others.as_ref().is_some_and(|others| !others.is_open());
        let maps: Vec<_> = objects.iter().copied().filter(|branch| is_map(branch)).collect();
        for (key, term) in &mut self.members {
            for map in &maps {
                if let (None, Some(others)) = (map.members.get(key), &map.others) {
                    *term = term.or(others);
                }
            }
            if objects.iter().any(|branch| !branch.members.contains_key(key) && !is_map(branch)) {
                *term = term.clone().partial();
            }
        }
        if let Some((first, rest)) = objects.split_first() {
            self.has_required = objects.iter().all(|branch| branch.has_required);
            self.required = first.required.clone();
            self.required.retain(|key| rest.iter().all(|branch| branch.required.contains(key)));
        }
    }
}

/// The union of what `part` gives for each of `branches`.
fn in_any(branches: &[&Outline], part: impl Fn(&Outline) -> Option<Term>) -> Option<Term> {
    let terms: Vec<_> = branches.iter().filter_map(|branch| part(branch)).collect();
    let is_partial = terms.len() < branches.len();
    Term::any(terms).map(|term| if is_partial { term.partial() } else { term })
}

/// The numbers that are of both kinds.
fn narrower(left: Number, right: Number) -> Number {
    if left == Number::Unsigned || right == Number::Unsigned { Number::Unsigned } else { left.min(right) }
}
