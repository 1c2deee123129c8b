//! Finds the paths to nodes, given their addresses.

use bumpalo::Bump;
use serde_json::Value;

use crate::error::{Path, Step};
use crate::node::{Address, Child, Children, Node};
use crate::read::{Plan, Resolved, Resolver};

/// The steps from `root` to each of `targets`, for those that are in it. It is one walk of what `plan` keeps, which
/// ends when all are found, and uses no recursion.
pub(crate) fn paths(root: Node<'_, '_>, plan: Plan<'static>, targets: &[Address]) -> Vec<Option<Vec<Step>>> {
    let mut paths = vec![None; targets.len()];
    let mut sorted: Vec<usize> = (0..targets.len()).filter(|&index| targets[index] != Address::NOWHERE).collect();
    sorted.sort_unstable_by_key(|&index| targets[index]);
    let mut left = sorted.len();

    let bump = Bump::new();
    let mut resolver = Resolver::new(&bump);
    let mut open: Vec<Open<'_, '_, '_>> = Vec::new();
    let mut next = Some((root, plan));
    while left > 0 {
        if let Some((node, plan)) = next {
            let address = node.address();
            let first = sorted.partition_point(|&index| targets[index] < address);
            for &index in sorted[first..].iter().take_while(|&&index| targets[index] == address) {
                paths[index] = Some(open.iter_mut().filter_map(Open::step).collect());
                left -= 1;
            }
            open.extend(node.children().map(|children| Open {
                children,
                plan: resolver.resolve(&plan),
                last: None,
                step: None,
            }));
        }
        let Some(innermost) = open.last_mut() else { break };
        next = innermost.next();
        if next.is_none() {
            open.pop();
        }
    }
    paths
}

/// A container that the walk is in.
struct Open<'a, 't, 'p> {
    children: Children<'a, 't>,
    plan: Resolved<'p>,
    /// The child that the walk went to last.
    last: Option<Child<'a, 't>>,
    /// The step to that child, once a path has needed it.
    step: Option<Step>,
}

impl<'a, 't, 'p> Open<'a, 't, 'p> {
    fn step(&mut self) -> Option<Step> {
        let Child { key, index, .. } = self.last?;
        Some(self.step.get_or_insert_with(|| key.map_or(Step::Index(index), |key| Step::Key(key.into()))).clone())
    }

    fn next(&mut self) -> Option<(Node<'a, 't>, Plan<'p>)> {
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
    let pointer =
        |steps: Option<Vec<Step>>| Path { steps: steps.unwrap_or_default(), in_variables: false }.pointer(None);
    paths(Node::root(root), plan, &addresses).into_iter().map(pointer).zip(matches).collect()
}
