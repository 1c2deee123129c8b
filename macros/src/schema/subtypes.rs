//! What a `discriminator` says: which schemas extend one, and the tag of each.
//!
//! Thousands of schemas may extend one. So a reference is followed only if its text shows that it may be the one wanted.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::json::Json;
use super::outline::Outline;
use super::place::Place;
use super::recognise::{DEFINITIONS, gives_shape, is_definition};
use super::term::Term;
use crate::selection::shape::{Kinds, Listed, Value};

/// The `discriminator` of a schema.
pub(super) struct Discriminator {
    /// The key that has the tag.
    pub(super) property: String,
    /// The schema that has it.
    place: Place,
}

/// A schema that a tag may stand for.
pub(super) struct Tagged {
    pub(super) place: Place,
    pub(super) outline: Outline,
    /// What it lists for the tag, by itself or through the schemas that it extends.
    pub(super) listed: Listed,
}

impl Discriminator {
    /// The one that is written at `place`.
    pub(super) fn at(place: &Place) -> Option<Self> {
        let written = place.json().get("discriminator")?;
        Some(Discriminator {
            property: written.as_name().or_else(|| written.text("propertyName"))?.to_owned(),
            place: place.clone(),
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
            for base in bases(&schema) {
                if !line.contains(&base) {
                    line.push(base);
                }
            }
            next += 1;
        }
        None
    }

    /// Each tag of `mapping`, and the name or the reference that it stands for.
    fn mapping(&self) -> Vec<(&str, &str)> {
        let entries = self.place.json().get("discriminator").and_then(|written| written.get("mapping"));
        entries
            .map_or(&[][..], Json::members)
            .iter()
            .map(|(tag, to)| (&**tag, to.as_name().unwrap_or_default()))
            .collect()
    }

    /// `parent`, and then the schemas that extend it at any remove. They are looked for among the definitions beside it,
    /// those of the first file, and the other files of `mapping`.
    pub(super) fn family(&self, parent: &Place) -> Vec<Place> {
        let mut candidates: Vec<_> = lists(parent).iter().flat_map(Place::members).collect();
        let elsewhere = self.mapping().into_iter().filter(|(_, to)| !to.starts_with('#'));
        candidates.extend(elsewhere.filter_map(|(_, to)| self.place.resolve(to).ok()));
        let mut links = BTreeMap::<_, Vec<_>>::new();
        for schema in &candidates {
            let (json, parts) = (schema.json(), schema.json().get("allOf").map_or(&[][..], Json::elements));
            let nested = parts.iter().flat_map(|part| part.get("allOf").map_or(&[][..], Json::elements));
            for reference in parts.iter().chain(nested).chain([json]).filter_map(|part| part.text("$ref")) {
                links.entry(last_key(reference)).or_default().push(schema);
            }
        }
        let (mut family, mut next) = (vec![parent.clone()], 0);
        let mut found = BTreeSet::from([parent.json().address()]);
        while let Some(base) = family.get(next).cloned() {
            for &schema in [Some(base.key()), None].iter().filter_map(|key| links.get(key)).flatten() {
                if !found.contains(&schema.json().address()) && extends(schema, &base) {
                    found.insert(schema.json().address());
                    family.push(schema.clone());
                }
            }
            next += 1;
        }
        // A mere `$ref` is another name for its target, and no subtype of it.
        family.retain(|schema| schema == parent || schema.json().get("allOf").is_some());
        family
    }

    /// The outlines of `branches`, in each of which the tag lists the values that stand for it. With `has_parent`, they
    /// are a [family](Self::family), and else those of the discriminator's own union.
    pub(super) fn tag(&self, branches: Vec<Tagged>, has_parent: bool) -> Vec<Outline> {
        let names: Vec<_> = branches.iter().map(|branch| names_of(&branch.place)).collect();
        let mapping = self.mapping();
        let mapped = self.all_mapped(&mapping, &names);
        // A tag whose schema is not among these still occurs, and may have the keys of any.
        let is_whole = !has_parent || branches.first().is_some_and(|parent| parent.place == self.place);
        let mut strays: Vec<_> = mapping.iter().map(|&(tag, _)| tag).filter(|_| is_whole).collect();
        let placed: BTreeSet<_> = mapped.iter().flatten().collect();
        strays.retain(|tag| !placed.contains(tag));
        // A list that they all inherit does not tell them apart.
        let first = branches.first().map(|first| first.listed.clone()).unwrap_or_default();
        let first = first.texts(Kinds::STRING);
        let is_first = |branch: &Tagged| branch.listed.texts(Kinds::STRING) == first;
        let is_common = has_parent || (branches.len() > 1 && branches.iter().all(is_first));

        let mut outlines = Vec::new();
        for (index, branch) in branches.into_iter().enumerate() {
            let mut tags: Vec<_> = mapped[index].iter().map(|&tag| tag.to_owned()).collect();
            if tags.is_empty() {
                tags = unmapped(&names[index], !has_parent);
            }
            let mut tags: Vec<_> = tags.into_iter().map(Value::String).collect();
            let is_inherited = is_common && is_first(&branch) && !(has_parent && index == 0);
            let is_narrowed = is_inherited && tags.iter().any(|tag| branch.listed.has(tag));
            if tags.is_empty() || (branch.listed.is_closed(Kinds::STRING) && !is_narrowed) {
                outlines.push(branch.outline);
                continue;
            }
            tags.extend(strays.iter().map(|&tag| Value::String(tag.to_owned())));
            let mut tagged = Outline::default();
            tagged.members.insert(self.property.clone(), Term::Tags(Rc::new(tags)));
            outlines.push(Outline::all(vec![branch.outline, tagged]));
        }
        outlines
    }

    /// What [`Self::mapped`] gives for each of `schemas`, from only those entries that may lead to one of its keys.
    fn all_mapped<'m>(&self, mapping: &[(&'m str, &str)], schemas: &[Vec<Place>]) -> Vec<Vec<&'m str>> {
        let mut by_key = BTreeMap::<String, Vec<_>>::new();
        for &(tag, to) in mapping {
            let followed = || Some(self.place.resolve(to).ok()?.key().to_owned());
            let key = last_key(to).map(str::to_owned).or_else(|| to.contains(['#', '/', '.']).then(followed)?);
            key.into_iter().chain([to.to_owned()]).for_each(|key| by_key.entry(key).or_default().push((tag, to)));
        }
        let entries = |names: &[Place]| -> Vec<_> {
            names.iter().filter_map(|name| by_key.get(name.key())).flatten().copied().collect()
        };
        schemas.iter().map(|names| self.mapped(&entries(names), names)).collect()
    }

    /// The tags that `mapping` has for the schema with these `names`.
    fn mapped<'m>(&self, mapping: &[(&'m str, &str)], names: &[Place]) -> Vec<&'m str> {
        let is_target = |to: &str, name: &Place| match is_definition(name) && name.key() == to {
            true => true,
            false if !to.contains(['#', '/', '.']) || last_key(to).is_some_and(|key| key != name.key()) => false,
            false => self.place.resolve(to).is_ok_and(|target| target == *name),
        };
        mapping.iter().filter(|(_, to)| names.iter().any(|name| is_target(to, name))).map(|&(tag, _)| tag).collect()
    }
}

/// The tags of the schema with these `names`, which is not in a `mapping`. One that `may_inherit` may be in its parent's.
fn unmapped(names: &[Place], may_inherit: bool) -> Vec<String> {
    let inherited = names.last().filter(|_| may_inherit).and_then(Discriminator::of_family);
    let mut tags = inherited.as_ref().map(|parent| parent.mapped(&parent.mapping(), names)).unwrap_or_default();
    if tags.is_empty() {
        let own = names.iter().find_map(|name| name.json().get("x-ms-discriminator-value")?.as_name());
        tags.extend(own.or_else(|| names.iter().find(|name| is_definition(name)).map(Place::key)));
    }
    tags.into_iter().map(str::to_owned).collect()
}

/// Whether the `allOf` at `place` makes a type of its own, and does not merely add notes to one schema.
pub(super) fn is_extension(place: &Place) -> bool {
    let Some(parts) = place.json().get("allOf") else { return false };
    let shapes = parts.elements().iter().filter(|part| gives_shape(part)).count();
    shapes > 1 || place.json().get("properties").is_some() || is_definition(place)
}

/// The key of the schema that a `reference` leads to, if its text says plainly.
fn last_key(reference: &str) -> Option<&str> {
    let (before, key) = reference.rsplit_once('/')?;
    (before.contains('#') && !key.is_empty() && !key.contains(['%', '~'])).then_some(key)
}

/// `place`, and what it refers to.
fn names_of(place: &Place) -> Vec<Place> {
    place.chain().unwrap_or_else(|_| vec![place.clone()])
}

/// The parts of the `allOf` at `place`, and what they refer to.
fn bases(place: &Place) -> Vec<Place> {
    place.get("allOf").as_ref().map(Place::elements).unwrap_or_default().iter().flat_map(names_of).collect()
}

/// Whether `schema` is `base` by another name, or extends it in its `allOf` or in one that is a part of that.
fn extends(schema: &Place, base: &Place) -> bool {
    let bases = bases(schema);
    bases.contains(base) || names_of(schema).contains(base) || bases.iter().any(|part| self::bases(part).contains(base))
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
