//! What a `discriminator` says: which schemas extend one, and the tag of each.

use std::rc::Rc;

use super::json::Json;
use super::outline::{Claim, Outline};
use super::place::Place;
use super::recognise::{DEFINITIONS, gives_shape, is_definition};
use super::term::Term;
use crate::selection::shape::{Kinds, Listed, Value};

/// The `discriminator` of a schema.
pub(super) struct Discriminator {
    /// The key that has the tag.
    property: String,
    /// Each tag of `mapping`, and its schema if that can be found.
    mapping: Vec<(String, Option<Place>)>,
}

/// A schema that a tag may stand for, and what it says.
pub(super) struct Tagged {
    pub(super) place: Place,
    pub(super) outline: Outline,
}

impl Discriminator {
    /// The one that is written at `place`.
    pub(super) fn at(place: &Place) -> Option<Self> {
        let written = place.json().get("discriminator")?;
        let property = written.as_name().or_else(|| written.text("propertyName"))?.to_owned();
        let target = |name: &str| {
            let named = || lists(place).into_iter().find_map(|list| list.get(name));
            place.resolve(name).ok().or_else(named)
        };
        let entries = written.get("mapping").map_or(&[][..], Json::members).iter();
        Some(Discriminator {
            property,
            mapping: entries.map(|(tag, to)| (tag.clone(), to.as_name().and_then(target))).collect(),
        })
    }

    /// The one that makes `place` a union of itself and its subtypes: its own, or that of a schema which it extends.
    pub(super) fn of_family(place: &Place) -> Option<Self> {
        let json = place.json();
        if json.get("discriminator").is_none() && (json.get("allOf").is_none() || !is_definition(place)) {
            return None;
        }
        let (mut line, mut next) = (vec![place.clone()], 0);
        while let Some(schema) = line.get(next).cloned() {
            if schema.json().get("oneOf").or(schema.json().get("anyOf")).is_some() {
                return None;
            }
            if let Some(found) = Self::at(&schema) {
                return Some(found);
            }
            line.extend(bases(&schema).into_iter().filter(|base| !line.contains(base)).collect::<Vec<_>>());
            next += 1;
        }
        None
    }

    /// `parent`, and then the schemas that extend it at any remove. They are looked for among the definitions beside it,
    /// those of the first file, and in `mapping`.
    pub(super) fn family(&self, parent: &Place) -> Vec<Place> {
        let mut candidates: Vec<_> = lists(parent).iter().flat_map(Place::members).collect();
        candidates.extend(self.mapping.iter().filter_map(|(_, target)| target.clone()));
        let mut rest: Vec<_> = candidates.into_iter().map(|schema| (bases(&schema), schema)).collect();
        rest.retain(|(bases, _)| !bases.is_empty());
        let (mut family, mut next) = (vec![parent.clone()], 0);
        while let Some(base) = family.get(next).cloned() {
            for (bases, schema) in &rest {
                if bases.contains(&base) && !family.contains(schema) {
                    family.push(schema.clone());
                }
            }
            next += 1;
        }
        family
    }

    /// The outlines, in each of which the tag lists the values that stand for it. `is_whole` says that every tag of
    /// `mapping` may occur.
    pub(super) fn tag(&self, branches: Vec<Tagged>, is_whole: bool, has_parent: bool) -> Vec<Outline> {
        let listed = |branch: &Tagged| Some(branch.outline.members.get(&self.property)?.shape().listed);
        let lists: Vec<_> = branches.iter().map(|branch| listed(branch).unwrap_or_default()).collect();
        let names: Vec<_> = branches.iter().map(|branch| names_of(&branch.place)).collect();
        // A tag whose schema is not among these still occurs, and may have the keys of any.
        let is_stray = |target: &Option<Place>| !names.iter().flatten().any(|name| Some(name) == target.as_ref());
        let strays: Vec<_> = self.mapping.iter().filter(|(_, target)| is_whole && is_stray(target)).collect();
        let is_shared = |list: &Listed| {
            let is_same = |other: &Listed| other.texts(Kinds::STRING) == list.texts(Kinds::STRING);
            if has_parent { is_same(&lists[0]) } else { lists.len() > 1 && lists.iter().all(is_same) }
        };
        let mut outlines = Vec::new();
        for (index, Tagged { outline, .. }) in branches.into_iter().enumerate() {
            let (list, mut tags) = (&lists[index], self.tags(&names[index]));
            let is_narrowed = is_shared(list) && !(has_parent && index == 0) && tags.iter().any(|tag| list.has(tag));
            if tags.is_empty() || (list.is_closed(Kinds::STRING) && !is_narrowed) {
                outlines.push(outline);
                continue;
            }
            tags.extend(strays.iter().map(|(tag, _)| Value::String(tag.clone())));
            let mut tagged = Outline::claiming(Claim::Nothing);
            tagged.members.insert(self.property.clone(), Term::Tags(Rc::new(tags)));
            outlines.push(Outline::all(vec![outline, tagged]));
        }
        outlines
    }

    /// The tags of the schema that has these `names`, if it lists none.
    fn tags(&self, names: &[Place]) -> Vec<Value> {
        let mapped = |discriminator: &Discriminator| -> Vec<Value> {
            let entries =
                discriminator.mapping.iter().filter(|(_, to)| to.as_ref().is_some_and(|to| names.contains(to)));
            entries.map(|(tag, _)| Value::String(tag.clone())).collect()
        };
        let mut tags = mapped(self);
        if let (true, Some(inherited)) = (tags.is_empty(), names.last().and_then(Self::of_family)) {
            tags = mapped(&inherited);
        }
        if tags.is_empty() {
            let own = names.iter().find_map(|name| name.json().get("x-ms-discriminator-value")?.as_name());
            let name = own.or_else(|| names.iter().find(|name| is_definition(name)).map(Place::key));
            tags.extend(name.map(|name| Value::String(name.to_owned())));
        }
        tags
    }
}

/// Whether the `allOf` at `place` makes a type of its own, and does not merely add notes to one schema.
pub(super) fn is_extension(place: &Place) -> bool {
    let Some(parts) = place.json().get("allOf") else { return false };
    let shapes = parts.elements().iter().filter(|part| gives_shape(part)).count();
    shapes > 1 || place.json().get("properties").is_some() || is_definition(place)
}

/// `place`, and what it refers to.
fn names_of(place: &Place) -> Vec<Place> {
    place.chain().unwrap_or_else(|_| vec![place.clone()])
}

/// The schemas that `place` extends directly.
fn bases(place: &Place) -> Vec<Place> {
    let mut bases = Vec::new();
    for part in place.get("allOf").as_ref().map(Place::elements).unwrap_or_default() {
        bases.extend(self::bases(&part));
        bases.extend(names_of(&part));
    }
    bases
}

/// The lists of definitions that the schema at `place` can name.
fn lists(place: &Place) -> Vec<Place> {
    let first = place.files().first().map(|document| Place::top(place.files(), document));
    let mut lists: Vec<_> = place.parent().filter(|_| is_definition(place)).cloned().into_iter().collect();
    for top in [Some(place.enclosing(|_| false)), first.as_ref()].into_iter().flatten() {
        for keys in DEFINITIONS {
            lists.extend(top.down(keys).filter(|list| !lists.contains(list)));
        }
    }
    lists
}
