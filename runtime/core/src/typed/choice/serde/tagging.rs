//! serde's four ways to tell which variant a value is.

use super::forms::Nothing;
use super::keyed::{find, twice, unknown_key};
use crate::ErrorKind;
use crate::build::{Cx, Fault, Origin, describe};
use crate::error::excerpt;
use crate::node::{Item, Node, Object, View};
use crate::typed::choice::variants::Candidate;
use crate::typed::fill::{Built, Fill};
use crate::typed::flat::{Flat, Occurrence, object_of, occurrences};
use crate::typed::misfits::{no_variant_key, refuse};

/// The variants of an enum that have tags.
pub struct Variants {
    /// The enum's name.
    pub owner: &'static str,
    /// Every tag.
    pub tags: &'static [&'static str],
    /// The index of the variant that has a tag.
    pub find: fn(&str) -> Option<usize>,
    /// How many variants there are.
    pub len: usize,
    /// Whether the last is for any other tag too.
    pub has_other: bool,
}

/// The variant of a value. Until this is dropped, values come from where serde would take its content.
pub struct Chosen<'c, 'a, 't> {
    /// Its place among the [`Variants`].
    pub index: usize,
    cx: &'c Cx<'a, 't>,
    input: Node<'a, 't>,
    content: Content<'a, 't>,
    outside: Origin,
}

enum Content<'a, 't> {
    Given(Node<'a, 't>),
    /// All of the input but for the tag under this key.
    Beside(&'static str),
    /// There is none under this key.
    Missing(&'static str),
    /// The input is just the tag.
    None,
}

impl Variants {
    /// `"Tag"` or `{"Tag": content}`
    #[inline]
    pub fn external<'c, 'a, 't>(
        &self,
        cx: &'c Cx<'a, 't>,
        input: Node<'a, 't>,
        flat: Option<&Flat<'a, 't>>,
    ) -> Built<Chosen<'c, 'a, 't>> {
        let (index, content) = if let (None, Node::Item(Item::Kept([Item::Keys([key]), content]))) = (flat, input)
            && let Some(index) = self.index(key.name)
        {
            (index, Content::Given(content.node()))
        } else {
            let (index, content) = self.any_external(cx, input, flat)?;
            (index, content.map_or(Content::None, Content::Given))
        };
        Ok(Chosen::new(cx, input, index, content, None))
    }

    #[inline(never)]
    fn any_external<'a, 't>(
        &self,
        cx: &Cx<'a, 't>,
        input: Node<'a, 't>,
        flat: Option<&Flat<'a, 't>>,
    ) -> Built<(usize, Option<Node<'a, 't>>)> {
        let Some(flat) = flat else { return self.spelt(cx, input) };
        let member = flat.take(self.tags).next().ok_or_else(|| no_variant_key(input, self.owner, self.tags))?;
        Ok((self.named(member.key.as_str(), member.value)?, Some(member.value)))
    }

    /// `{"key": "Tag", …}` or `["Tag", …]`
    pub fn internal<'c, 'a, 't>(
        &self,
        cx: &'c Cx<'a, 't>,
        input: Node<'a, 't>,
        key: &'static str,
    ) -> Built<Chosen<'c, 'a, 't>> {
        let tag = match input.view() {
            View::Object(object) => match find(cx, object, &[key]) {
                (Some(first), Some(second)) => return Err(twice(first, second)),
                (first, _) => first.ok_or_else(|| Fault::missing_key(input, key))?.value,
            },
            View::Array(array) => array.get(0).ok_or_else(|| refuse(cx, input, "an object"))?,
            _ => return Err(refuse(cx, input, "an object")),
        };
        Ok(Chosen::new(cx, input, self.identified(cx, tag)?, Content::Beside(key), Some(Origin::OwnBuffer)))
    }

    /// `{"tag key": "Tag", "content key": content}` or `["Tag", content]`
    pub fn adjacent<'c, 'a, 't>(
        &self,
        cx: &'c Cx<'a, 't>,
        input: Node<'a, 't>,
        flat: Option<&Flat<'a, 't>>,
        keys: &[&'static str; 2],
        denies_others: bool,
    ) -> Built<Chosen<'c, 'a, 't>> {
        match (flat, input.view()) {
            // See `none_left`.
            (Some(flat), _) => self.among(cx, input, keys, &mut flat.take(keys).take(2)),
            (None, View::Object(object)) => {
                let mut members = occurrences(cx, object).filter(|member| denies_others || member.is_among(keys));
                self.among(cx, input, keys, &mut members)
            }
            (None, View::Array(array)) => match (array.get(0), array.get(1), array.len()) {
                (Some(tag), Some(content), 2) => {
                    Ok(Chosen::new(cx, input, self.identified(cx, tag)?, Content::Given(content), None))
                }
                _ => Err(refuse(cx, input, "an object")),
            },
            _ => Err(refuse(cx, input, "an object")),
        }
    }

    /// Fails if `flat` has one of the `keys` of an adjacent tag again. serde gets that far only if the content fits.
    pub fn none_left(&self, flat: Option<&Flat<'_, '_>>, keys: &[&str]) -> Built<()> {
        flat.and_then(|flat| flat.take(keys).next()).map_or(Ok(()), |again| Err(twice(again, again)))
    }

    /// An adjacent tag and its content, from `members`. Content that comes first is buffered.
    fn among<'c, 'a, 't>(
        &self,
        cx: &'c Cx<'a, 't>,
        input: Node<'a, 't>,
        keys: &[&'static str; 2],
        members: &mut dyn Iterator<Item = Occurrence<'a, 't>>,
    ) -> Built<Chosen<'c, 'a, 't>> {
        let (mut found, mut chosen) = ([None, None], None);
        for member in members {
            let which =
                keys.iter().position(|&key| key == member.key.as_str()).ok_or_else(|| unknown_key(member, keys))?;
            if let Some(first) = found[which].replace(member) {
                return Err(twice(first, member));
            }
            if which == 0 {
                let (index, content) = self.spelt(cx, member.value)?;
                content.map_or(Ok(()), |content| cx.nothing(content, Nothing::Unit))?;
                chosen = Some((index, found[1].map(|_| Origin::OwnBuffer)));
            }
        }
        let (index, origin) = chosen.ok_or_else(|| Fault::missing_key(input, keys[0]))?;
        let content = found[1].map_or(Content::Missing(keys[1]), |member| Content::Given(member.value));
        Ok(Chosen::new(cx, input, index, content, origin))
    }

    /// The variant that `node` spells as an external tag does, and its content.
    fn spelt<'a, 't>(&self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<(usize, Option<Node<'a, 't>>)> {
        match cx.arena.spelt_out(node).view() {
            View::String(tag) => return Ok((self.named(tag.as_str(), node)?, None)),
            View::Object(object) => {
                let mut members = object.with_repeats().unwrap_or(object).iter();
                if let (Some((tag, content)), None) = (members.next(), members.next()) {
                    return Ok((self.named(tag.as_str(), content)?, Some(content)));
                }
            }
            _ => {}
        }
        Err(refuse(cx, node, &format!("a variant of `{}`, as a string or an object with one key", self.owner)))
    }

    /// The variant that `tag` names, or in a buffer counts to.
    fn identified<'a, 't>(&self, cx: &Cx<'a, 't>, tag: Node<'a, 't>) -> Built<usize> {
        if let Some(name) = tag.as_text() {
            return self.named(name.as_str(), tag);
        }
        match tag.as_int().filter(|_| cx.manner.origin.get() != Origin::Input) {
            Some(index @ 0..) if index < self.len as i128 => Ok(index as usize),
            Some(0..) if self.has_other => Ok(self.len - 1),
            _ => Err(Fault::mismatch(tag, format_args!("a string as the tag of `{}`", self.owner)).into()),
        }
    }

    fn named(&self, tag: &str, at: Node<'_, '_>) -> Built<usize> {
        self.index(tag).ok_or_else(|| self.unknown(tag, at))
    }

    #[inline]
    fn index(&self, tag: &str) -> Option<usize> {
        (self.find)(tag).or(self.has_other.then(|| self.len - 1))
    }

    #[cold]
    fn unknown(&self, tag: &str, at: Node<'_, '_>) -> Box<Fault> {
        let known = self.tags.iter().map(|tag| format!("\"{tag}\"")).collect::<Vec<_>>().join(", ");
        Fault::invalid(at, format!("expected a tag of `{}` ({known}), found \"{}\"", self.owner, excerpt(tag))).into()
    }
}

impl<'c, 'a, 't> Chosen<'c, 'a, 't> {
    #[inline]
    fn new(
        cx: &'c Cx<'a, 't>,
        input: Node<'a, 't>,
        index: usize,
        content: Content<'a, 't>,
        origin: Option<Origin>,
    ) -> Self {
        let outside = cx.manner.origin.get();
        cx.manner.origin.set(origin.unwrap_or(outside));
        Chosen { index, cx, input, content, outside }
    }

    /// Whether there is more than the tag.
    #[inline]
    pub fn has_content(&self) -> bool {
        matches!(self.content, Content::Given(_) | Content::Beside(_))
    }

    /// What the variant is read from. If there is nothing, the reason is logged.
    #[inline]
    pub fn content(&self) -> Node<'a, 't> {
        if let Content::Given(content) = self.content { content } else { self.other_content() }
    }

    fn other_content(&self) -> Node<'a, 't> {
        let Chosen { cx, input, .. } = *self;
        match (&self.content, input.view()) {
            (&Content::Beside(key), View::Object(object)) => without(cx, input, object, key),
            (Content::Beside(_), View::Array(array)) => cx.collect(input, array.iter().skip(1)),
            (&Content::Missing(key), _) => cx.fail(Fault::missing_key(input, key)),
            _ => {
                let message =
                    format!("expected an object with this variant's data under its tag, found {}", describe(input));
                cx.fail(Fault::new(input, ErrorKind::WrongType, message))
            }
        }
    }
}

fn without<'a, 't>(cx: &Cx<'a, 't>, input: Node<'a, 't>, object: Object<'a, 't>, key: &str) -> Node<'a, 't> {
    let members = occurrences(cx, object).filter(|member| member.key.as_str() != key);
    object_of(cx, input, members, object.with_repeats().is_some())
}

impl Drop for Chosen<'_, '_, '_> {
    #[inline]
    fn drop(&mut self) {
        self.cx.manner.origin.set(self.outside);
    }
}

impl<'a, 't> Cx<'a, 't> {
    /// Like `first_fit`, where a variant takes only what serde would give it. If then none fits, and something was
    /// refused for that reason, such as `12.0` for an integer, they are tried once more without that rule.
    pub fn first_exact_fit<T: Fill<'a>>(
        &self,
        input: Node<'a, 't>,
        owner: &str,
        variants: &[Candidate<'_, T>],
    ) -> Built<T> {
        let search = || self.manner.taking_from(Origin::SharedBuffer, || self.first_fit(input, owner, variants));
        self.manner.strictly(search).or_else(|fault| if self.manner.may_relent() { search() } else { Err(fault) })
    }
}
