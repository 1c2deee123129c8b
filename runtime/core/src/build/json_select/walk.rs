//! Walks a document for a selector, in linear time and at any depth.
//!
//! The compiler gives each compound selector a bit, and generates the code that works out a node's bits from those
//! around it. One pass down the document then settles any chain of combinators. `:has` needs the opposite direction,
//! so the first time that it is asked of a node, one pass up that subtree answers it for every node in there.
//! That pass stops at the child that settles the question, and the later children get passes of their own.
//!
//! The steps of the walk are always inlined in a release build, which makes it 1.5 times as fast.

use std::cell::Cell;

use serde_json::Value;

use super::Candidate;
use crate::node::{Child, Children, Flaw, Node, View, is_scalar};

/// Recursion is the fastest way down, and is used for this many levels.
const MAX_CALLS: usize = 48;

/// A set of compound selectors, or of `:has` tests.
pub type Bits = u64;

/// What has matched around a node.
#[derive(Clone, Copy, Default)]
pub struct Around {
    /// On the way down, the bits of the parent; on the way up, those of any child.
    pub near: Bits,
    /// On the way down, the bits of any ancestor; on the way up, those of any descendant.
    pub far: Bits,
    /// The bits of any child of the parent, the node itself included.
    pub once: Bits,
    /// The bits of at least two children of the parent.
    pub twice: Bits,
}

impl Around {
    /// Whether a sibling has `bit`, given the bits of the node itself.
    #[inline]
    pub fn has_sibling(&self, bit: Bits, own: Bits) -> bool {
        (self.twice | self.once & !own) & bit != 0
    }

    fn count(&mut self, bits: Bits) {
        self.twice |= self.once & bits;
        self.once |= bits;
    }
}

/// The generated code of a selector.
pub trait Pattern {
    /// The most `~` in a row. Each takes one more look at a node's children.
    const SIBLING_ROUNDS: usize = 0;
    /// The bits of all its `:has` tests.
    const HAS_TESTS: Bits = 0;
    /// The most `~` in a row inside `:has`.
    const HAS_SIBLING_ROUNDS: usize = 0;

    /// The bits of a node on the way down. Bit 0 says that it is a match. `has` gives its `:has` tests.
    fn down(node: &Candidate<'_, '_, '_>, around: &Around, has: impl FnMut() -> Bits) -> Bits;

    /// Whether anything could match below a node, given what is around its children.
    #[inline]
    fn descends(_: &Around) -> bool {
        true
    }

    /// The bits of a node on the way up: from which compounds inside `:has` the rest of their selector matches.
    fn up(_: &Candidate<'_, '_, '_>, _: &Around, _has: Bits) -> Bits {
        0
    }

    /// The `:has` tests that hold of a node, which is given as a root.
    fn has(_: &Candidate<'_, '_, '_>, _: &Around) -> Bits {
        0
    }
}

/// The result of a walk.
pub(crate) struct Found<'a, 't> {
    pub(crate) matches: Vec<Node<'a, 't>>,
    /// A node that had to be decoded and could not be.
    pub(crate) flawed: Option<Node<'a, 't>>,
}

/// What the pass up found out about one node.
#[derive(Clone, Copy, Default)]
struct Facts {
    near: Bits,
    far: Bits,
    has: Bits,
    /// Where the facts of its children start.
    children: usize,
}

impl Facts {
    #[inline]
    fn around(&self) -> Around {
        Around { near: self.near, far: self.far, once: 0, twice: 0 }
    }
}

/// What the pass down knows around the children of one container.
#[derive(Clone, Copy, Default)]
struct Inside {
    around: Around,
    /// Where their facts start, if the pass up has been here.
    facts: Option<usize>,
}

/// A container that the pass down is in.
struct Open<'a, 't> {
    children: Children<'a, 't>,
    inside: Inside,
    /// The container, if it is a match. It comes after the matches in it.
    matched: Option<Node<'a, 't>>,
}

/// A container that the pass up is in.
struct Surveyed<'w, 'a, 't> {
    candidate: Candidate<'w, 'a, 't>,
    children: Children<'a, 't>,
    facts: Facts,
}

struct Walk<'w, 'a, 't> {
    matches: Vec<Node<'a, 't>>,
    wanted: usize,
    flawed: &'w Cell<Option<Node<'a, 't>>>,
    /// `None` for a child that the pass up did not come to.
    facts: Vec<Option<Facts>>,
    surveyed: Vec<Surveyed<'w, 'a, 't>>,
}

/// Finds the first `wanted` matches.
pub(crate) fn walk<'a, 't, P: Pattern>(root: Node<'a, 't>, wanted: usize) -> Found<'a, 't> {
    let flawed = Cell::new(None);
    let mut walk = Walk { matches: Vec::new(), wanted, flawed: &flawed, facts: Vec::new(), surveyed: Vec::new() };
    walk.visit::<P>(Candidate::root(root, &flawed), &Inside::default(), MAX_CALLS);
    walk.matches.truncate(wanted);
    Found { matches: walk.matches, flawed: flawed.get() }
}

impl<'w, 'a, 't> Walk<'w, 'a, 't> {
    /// Finds the matches in a node, and then adds the node if it is one. It may recurse `calls` deep.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit<P: Pattern>(&mut self, candidate: Candidate<'w, 'a, 't>, parent: &Inside, calls: usize) {
        let (node, known) = (candidate.child.node, self.facts.len());
        let (bits, facts) = self.test::<P>(&candidate, &parent.around, parent.facts);
        if !node.as_value().is_some_and(is_scalar)
            && let Some(inside) = self.enter::<P>(node, &parent.around, bits, facts)
        {
            match node.as_value() {
                Some(value) if calls > 0 => self.recurse::<P>(value, &inside, calls - 1),
                _ => self.iterate::<P>(node, inside),
            }
        }
        if P::HAS_TESTS != 0 {
            self.facts.truncate(known);
        }
        if bits & 1 != 0 {
            self.matches.push(node);
        }
    }

    /// What is known around the children of a node that has `bits`, unless nothing in it can match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<P: Pattern>(
        &mut self,
        node: Node<'a, 't>,
        parent: &Around,
        bits: Bits,
        facts: Option<Facts>,
    ) -> Option<Inside> {
        let mut around = Some(Around { near: bits, far: parent.far | bits, once: 0, twice: 0 }).filter(P::descends)?;
        let facts = facts.map(|facts| facts.children);
        for _ in 0..P::SIBLING_ROUNDS {
            around = self.count_siblings::<P>(node, &around, facts);
        }
        Some(Inside { around, facts })
    }

    fn count_siblings<P: Pattern>(&mut self, parent: Node<'a, 't>, around: &Around, facts: Option<usize>) -> Around {
        let mut counted = Around { once: 0, twice: 0, ..*around };
        for sibling in self.candidates(parent) {
            counted.count(self.test::<P>(&sibling, around, facts).0);
        }
        counted
    }

    /// Visits the children of a value, with loops that know which kind of container they are in.
    fn recurse<P: Pattern>(&mut self, value: &'a Value, inside: &Inside, calls: usize) {
        let flawed = self.flawed;
        let candidate = |value, key, index, siblings| Candidate {
            child: Child { node: Node::root(value), key, index },
            siblings,
            flawed,
        };
        if let Value::Object(members) = value {
            for (index, (key, member)) in members.iter().enumerate() {
                self.visit::<P>(candidate(member, Some(key.as_str()), index, members.len()), inside, calls);
                if self.matches.len() >= self.wanted {
                    return;
                }
            }
        }
        let elements = value.as_array().map_or(&[][..], Vec::as_slice);
        for (index, element) in elements.iter().enumerate() {
            self.visit::<P>(candidate(element, None, index, elements.len()), inside, calls);
            if self.matches.len() >= self.wanted {
                return;
            }
        }
    }

    /// Visits everything below any node, with a stack of its own.
    #[inline(never)]
    fn iterate<P: Pattern>(&mut self, node: Node<'a, 't>, inside: Inside) {
        let mut open = Vec::from_iter(self.children(node).map(|children| Open { children, inside, matched: None }));
        while self.matches.len() < self.wanted
            && let Some(parent) = open.last_mut()
        {
            let Some(child) = parent.children.next() else {
                self.matches.extend(parent.matched);
                open.pop();
                continue;
            };
            let candidate = Candidate { child, siblings: parent.children.len, flawed: self.flawed };
            let (bits, facts) = self.test::<P>(&candidate, &parent.inside.around, parent.inside.facts);
            let matched = (bits & 1 != 0).then_some(child.node);
            if let Some(children) = self.children(child.node)
                && let Some(inside) = self.enter::<P>(child.node, &parent.inside.around, bits, facts)
            {
                open.push(Open { children, inside, matched });
            } else {
                self.matches.extend(matched);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn test<P: Pattern>(
        &mut self,
        candidate: &Candidate<'w, 'a, 't>,
        around: &Around,
        siblings: Option<usize>,
    ) -> (Bits, Option<Facts>) {
        let mut facts =
            siblings.filter(|_| P::HAS_TESTS != 0).and_then(|start| self.facts[start + candidate.child.index]);
        let bits =
            P::down(candidate, around, || facts.get_or_insert_with(|| self.survey::<P>(candidate.child.node)).has);
        (bits, facts)
    }

    /// The children of a container that has some.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn children(&self, node: Node<'a, 't>) -> Option<Children<'a, 't>> {
        if let View::Flawed(Flaw::LoneSurrogateInKey) = node.view_at_any_depth() {
            self.flawed.set(Some(node));
        }
        node.children().filter(|children| children.len > 0)
    }

    fn candidates(&self, parent: Node<'a, 't>) -> impl Iterator<Item = Candidate<'w, 'a, 't>> + use<'w, 'a, 't> {
        let (children, flawed) = (parent.children(), self.flawed);
        let siblings = children.as_ref().map_or(0, |children| children.len);
        children.into_iter().flatten().map(move |child| Candidate { child, siblings, flawed })
    }

    /// The pass up: records the facts of what is below `root`, and returns those of `root`.
    fn survey<P: Pattern>(&mut self, root: Node<'a, 't>) -> Facts {
        let mut done = None;
        self.begin(Candidate::root(root, self.flawed), &mut done);
        while let [above @ .., parent] = &mut self.surveyed[..] {
            if let Some((candidate, facts)) = done.take() {
                let bits = P::up(&candidate, &facts.around(), facts.has);
                parent.facts.near |= bits;
                parent.facts.far |= bits | facts.far;
                self.facts[parent.facts.children + candidate.child.index] = Some(facts);
                // More children could only set more bits.
                if above.is_empty() && P::has(&parent.candidate, &parent.facts.around()) == P::HAS_TESTS {
                    let facts = Facts { has: P::HAS_TESTS, ..parent.facts };
                    self.surveyed.clear();
                    return facts;
                }
            }
            match parent.children.next() {
                Some(child) => {
                    let candidate = Candidate { child, siblings: parent.children.len, flawed: self.flawed };
                    self.begin(candidate, &mut done);
                }
                None => {
                    let (candidate, facts) = (parent.candidate, parent.facts);
                    self.surveyed.pop();
                    done = Some((candidate, self.conclude::<P>(candidate.child.node, facts)));
                }
            }
        }
        done.map(|(_, facts)| facts).unwrap_or_default()
    }

    /// Opens a node for the pass up. One with no children is `done` at once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn begin(&mut self, candidate: Candidate<'w, 'a, 't>, done: &mut Option<(Candidate<'w, 'a, 't>, Facts)>) {
        let Some(children) = self.children(candidate.child.node) else {
            return *done = Some((candidate, Facts::default()));
        };
        let facts = Facts { children: self.facts.len(), ..Facts::default() };
        self.facts.resize(facts.children + children.len, None);
        self.surveyed.push(Surveyed { candidate, children, facts });
    }

    /// Completes the facts of a container, once those of its children are known.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn conclude<P: Pattern>(&self, node: Node<'a, 't>, mut facts: Facts) -> Facts {
        let mut siblings = Around::default();
        // The first round only counts; each after it settles one more `~`.
        for _ in (0..=P::HAS_SIBLING_ROUNDS).filter(|_| P::HAS_SIBLING_ROUNDS > 0) {
            let mut counted = Around::default();
            for (candidate, own) in self.candidates(node).zip(self.facts[facts.children..].iter().flatten()) {
                counted.count(P::up(&candidate, &Around { near: own.near, far: own.far, ..siblings }, own.has));
            }
            siblings = counted;
        }
        facts.near |= siblings.once;
        facts.far |= siblings.once;
        facts.has = P::has(&Candidate::root(node, self.flawed), &facts.around());
        facts
    }
}
