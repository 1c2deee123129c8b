//! Finds the paths to nodes, given their addresses.

use serde_json::Value;

use super::Link;
use crate::error::{Path, Step};
use crate::node::{Address, Child, Children, Node};
use crate::plan::{Plan, Resolved};

/// Is shown a node and the containers around it, and says whether to go on.
type Visit<'v, 'a, 't> = &'v mut dyn FnMut(Node<'a, 't>, &mut [Open<'a, 't>]) -> bool;

/// Visits what `plan` keeps of `root`, parents first, with no recursion.
pub(super) fn walk<'a, 't>(root: Node<'a, 't>, plan: Plan<'static>, visit: Visit<'_, 'a, 't>) {
    let (mut open, mut next) = (Vec::new(), Some((root, plan)));
    loop {
        if let Some((node, plan)) = next {
            if !visit(node, &mut open) {
                return;
            }
            open.extend(node.children().map(|children| Open {
                children,
                plan: plan.resolve(),
                last: None,
                step: None,
            }));
        }
        let Some(innermost) = open.last_mut() else { return };
        next = innermost.next();
        if next.is_none() {
            open.pop();
        }
    }
}

/// The path from `root` to `target`, if that is in it.
pub(super) fn path(root: Node<'_, '_>, plan: Plan<'static>, target: Address) -> Option<Path> {
    let mut path = None;
    walk(root, plan, &mut |node, open| {
        path = (node.address() == target).then(|| through(open));
        path.is_none() && target != Address::NOWHERE
    });
    path
}

/// Like `path`, for many targets in one walk, which ends when all are found.
pub(super) fn paths(root: Node<'_, '_>, plan: Plan<'static>, targets: &[Address]) -> Vec<Option<Path>> {
    let mut paths = vec![None; targets.len()];
    let mut sorted: Vec<(Address, usize)> = targets.iter().copied().zip(0..).collect();
    sorted.sort_unstable();
    let mut left = targets.iter().filter(|&&target| target != Address::NOWHERE).count();
    walk(root, plan, &mut |node, open| {
        let address = node.address();
        let first = sorted.partition_point(|&(target, _)| target < address);
        for &(_, index) in sorted[first..].iter().take_while(|&&(target, _)| target == address) {
            paths[index] = Some(through(open));
            left = left.saturating_sub(1);
        }
        left > 0
    });
    paths
}

#[inline(never)]
fn through(open: &mut [Open<'_, '_>]) -> Path {
    let mut steps = Vec::new();
    for container in open {
        steps.extend(container.step());
    }
    Path { steps, in_variables: false }
}

/// A container that the walk is in.
pub(super) struct Open<'a, 't> {
    children: Children<'a, 't>,
    plan: Resolved<'static>,
    /// The child that the walk went to last.
    last: Option<Child<'a, 't>>,
    /// The step to that child, once a path has needed it.
    step: Option<Step>,
}

impl<'a, 't> Open<'a, 't> {
    pub(super) fn link(&self) -> Option<Link<'t>> {
        self.last.map(|child| child.key.map_or(Link::Index(child.index), Link::Key))
    }

    fn step(&mut self) -> Option<Step> {
        let link = self.link()?;
        Some(self.step.get_or_insert_with(|| link.step()).clone())
    }

    fn next(&mut self) -> Option<(Node<'a, 't>, Plan<'static>)> {
        self.step = None;
        loop {
            let child = *self.last.insert(self.children.next()?);
            match child.key.map(|key| self.plan.member(key)) {
                None => return (child.index < self.plan.limit()).then(|| (child.node, self.plan.element())),
                Some(Some(plan)) => return Some((child.node, plan)),
                Some(None) => {}
            }
        }
    }
}

/// Pairs matches in `root` with their JSON Pointers.
pub(crate) fn with_pointers<'v>(
    root: &Value,
    plan: Plan<'static>,
    matches: Vec<&'v Value>,
) -> Vec<(String, &'v Value)> {
    let addresses: Vec<Address> = matches.iter().map(|value| Node::root(value).address()).collect();
    let pointer = |path: Option<Path>| path.map(|path| path.pointer(None)).unwrap_or_default();
    paths(Node::root(root), plan, &addresses).into_iter().map(pointer).zip(matches).collect()
}
