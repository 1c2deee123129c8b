//! Walks a document for a selector, in linear time and with no recursion.
//!
//! The compiler gives each compound selector a bit, and generates the code that works out a node's bits from those
//! around it. One pass down the document then settles any chain of combinators. `:has` needs the opposite direction,
//! so the first time that it is asked of a node, one pass up that subtree answers it for every node in there.

use std::cell::Cell;

use super::Candidate;
use crate::node::{Children, Flaw, Node, View};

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
    #[inline(always)]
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
    /// The same, inside `:has`.
    const HAS_SIBLING_ROUNDS: usize = 0;

    /// The bits of a node on the way down. Bit 0 says that it is a match. `has` gives its `:has` tests.
    fn down(node: &Candidate<'_, '_, '_>, around: &Around, has: impl FnMut() -> Bits) -> Bits;

    /// Whether anything could match below a node, given what is around its children.
    #[inline(always)]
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
pub(super) struct Found<'a, 't> {
    pub(super) matches: Vec<Node<'a, 't>>,
    /// A node that had to be decoded and could not be.
    pub(super) flawed: Option<Node<'a, 't>>,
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

/// A container that the pass down is in.
struct Open<'a, 't> {
    children: Children<'a, 't>,
    around: Around,
    /// The container, if it is a match. It comes after the matches in it.
    matched: Option<Node<'a, 't>>,
    /// Where the facts of its children start, if the pass up has been here.
    facts: Option<usize>,
}

/// A container that the pass up is in.
struct Surveyed<'w, 'a, 't> {
    candidate: Candidate<'w, 'a, 't>,
    children: Children<'a, 't>,
    facts: Facts,
}

struct Walk<'w, 'a, 't> {
    flawed: &'w Cell<Option<Node<'a, 't>>>,
    facts: Vec<Facts>,
    surveyed: Vec<Surveyed<'w, 'a, 't>>,
}

/// Finds up to `wanted` matches.
pub(super) fn walk<'a, 't, P: Pattern>(root: Node<'a, 't>, wanted: usize) -> Found<'a, 't> {
    let flawed = Cell::new(None);
    let mut walk = Walk { flawed: &flawed, facts: Vec::new(), surveyed: Vec::new() };
    let (mut matches, mut open) = (Vec::new(), Vec::new());
    walk.visit::<P>(Candidate::root(root, &flawed), Around::default(), None, &mut matches, &mut open);
    while matches.len() < wanted
        && let Some(parent) = open.last_mut()
    {
        match parent.children.next() {
            Some(child) => {
                let candidate = Candidate { child, siblings: parent.children.len, flawed: &flawed };
                let (around, facts) = (parent.around, parent.facts);
                walk.visit::<P>(candidate, around, facts, &mut matches, &mut open);
            }
            None => {
                matches.extend(parent.matched);
                open.pop();
            }
        }
    }
    Found { matches, flawed: flawed.get() }
}

impl<'w, 'a, 't> Walk<'w, 'a, 't> {
    /// Tests a node, and opens it if there may be matches in it. `siblings` is where its parent's `facts` are.
    #[inline(always)]
    fn visit<P: Pattern>(
        &mut self,
        candidate: Candidate<'w, 'a, 't>,
        around: Around,
        siblings: Option<usize>,
        matches: &mut Vec<Node<'a, 't>>,
        open: &mut Vec<Open<'a, 't>>,
    ) {
        let node = candidate.child.node;
        let (bits, facts) = self.test::<P>(&candidate, &around, siblings);
        let matched = (bits & 1 != 0).then_some(node);
        let mut inside = Around { near: bits, far: around.far | bits, once: 0, twice: 0 };
        let Some(children) = self.children(node).filter(|_| P::descends(&inside)) else {
            return matches.extend(matched);
        };
        let facts = facts.map(|facts| facts.children);
        for _ in 0..P::SIBLING_ROUNDS {
            let mut counted = Around { once: 0, twice: 0, ..inside };
            for sibling in self.candidates(node) {
                counted.count(self.test::<P>(&sibling, &inside, facts).0);
            }
            inside = counted;
        }
        open.push(Open { children, around: inside, matched, facts });
    }

    #[inline(always)]
    fn test<P: Pattern>(
        &mut self,
        candidate: &Candidate<'w, 'a, 't>,
        around: &Around,
        siblings: Option<usize>,
    ) -> (Bits, Option<Facts>) {
        let mut facts = siblings.map(|start| self.facts[start + candidate.child.index]);
        let bits =
            P::down(candidate, around, || facts.get_or_insert_with(|| self.survey::<P>(candidate.child.node)).has);
        (bits, facts)
    }

    /// The children of a container that has some.
    #[inline(always)]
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

    /// The pass up: records the facts of everything below `root`, and returns those of `root`.
    fn survey<P: Pattern>(&mut self, root: Node<'a, 't>) -> Facts {
        let mut done = None;
        self.begin(Candidate::root(root, self.flawed), &mut done);
        while let Some(parent) = self.surveyed.last_mut() {
            if let Some((candidate, facts)) = done.take() {
                let bits =
                    P::up(&candidate, &Around { near: facts.near, far: facts.far, once: 0, twice: 0 }, facts.has);
                parent.facts.near |= bits;
                parent.facts.far |= bits | facts.far;
                self.facts[parent.facts.children + candidate.child.index] = facts;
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
    #[inline(always)]
    fn begin(&mut self, candidate: Candidate<'w, 'a, 't>, done: &mut Option<(Candidate<'w, 'a, 't>, Facts)>) {
        let Some(children) = self.children(candidate.child.node) else {
            return *done = Some((candidate, Facts::default()));
        };
        let facts = Facts { children: self.facts.len(), ..Facts::default() };
        self.facts.resize(facts.children + children.len, Facts::default());
        self.surveyed.push(Surveyed { candidate, children, facts });
    }

    /// Completes the facts of a container, once those of its children are known.
    #[inline(always)]
    fn conclude<P: Pattern>(&self, node: Node<'a, 't>, mut facts: Facts) -> Facts {
        let mut siblings = Around::default();
        // The first round only counts; each after it settles one more `~`.
        for _ in (0..=P::HAS_SIBLING_ROUNDS).filter(|_| P::HAS_SIBLING_ROUNDS > 0) {
            let mut counted = Around::default();
            for (candidate, own) in self.candidates(node).zip(&self.facts[facts.children..]) {
                counted.count(P::up(&candidate, &Around { near: own.near, far: own.far, ..siblings }, own.has));
            }
            siblings = counted;
        }
        facts.near |= siblings.once;
        facts.far |= siblings.once;
        facts.has = P::has(
            &Candidate::root(node, self.flawed),
            &Around { near: facts.near, far: facts.far, once: 0, twice: 0 },
        );
        facts
    }
}
