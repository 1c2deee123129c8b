//! The warnings for tags that never occur, and for names that one `rename_all` would mend.

use proc_macro2::TokenStream;

use crate::diagnostic::{excerpt, near_miss};
use crate::report::error_at;
use crate::selection::shape::{Kinds, Shape, Unequal, Value};
use crate::typed::names::{CASES, Case, nested_name};
use crate::warning::{Policy, Warnings};

/// A tag of a variant, or the key of a field.
pub(in crate::typed) struct Spelt {
    pub(in crate::typed) value: Value,
    /// The Rust name that it is made of, unless it is written out.
    pub(in crate::typed) name: Option<String>,
    /// Where to warn.
    pub(in crate::typed) tokens: TokenStream,
    pub(in crate::typed) policy: Policy,
}

/// A `rename_all`, and what it makes of a name.
struct Renaming {
    option: &'static str,
    case: Case,
    spell: fn(Case, &str) -> String,
}

impl Renaming {
    /// The one that makes `known` words of the most of the names that are `wrong`, and spoils none that is right.
    fn best(all: &[Spelt], wrong: &[&Spelt], known: &[&str], spell: fn(Case, &str) -> String) -> Option<Self> {
        let mut best = None;
        for &(option, case) in CASES {
            let renaming = Renaming { option, case, spell };
            let is_spoilt = |spelt: &Spelt| {
                spelt.name.is_some() && known.contains(&spelt.value.text()) && renaming.mend(spelt, known).is_none()
            };
            let mended = wrong.iter().filter(|spelt| renaming.mend(spelt, known).is_some()).count();
            if mended == 0 || all.iter().any(is_spoilt) {
                continue;
            }
            // Names of one word fit several. The other words tell them apart, and failing that the plainest is taken.
            let fits = known
                .iter()
                .filter(|word| case.tag(&nested_name("", &format!("x_{word}")).to_string()[1..]) == **word)
                .count();
            let score = (mended, fits, matches!(option, "lowercase" | "UPPERCASE"));
            if best.as_ref().is_none_or(|(best, _)| score > *best) {
                best = Some((score, renaming));
            }
        }
        best.map(|(_, renaming)| renaming)
    }

    /// What it makes of `spelt`, if that is `known`.
    fn mend(&self, spelt: &Spelt, known: &[&str]) -> Option<String> {
        Some((self.spell)(self.case, spelt.name.as_ref()?)).filter(|word| known.contains(&&**word))
    }

    fn help(&self, mended: &str) -> String {
        format!("`#[select(rename_all = \"{}\")]` makes it `{}`", self.option, excerpt(mended))
    }
}

/// Warns of the `tags` that a value of this `shape` never has.
pub(in crate::typed) fn check_tags(warnings: &mut Warnings, tags: &[Spelt], shape: &Shape) {
    let known = shape.listed.texts(Kinds::STRING);
    let wrong: Vec<_> = tags.iter().filter(|tag| shape.has_no_value(&tag.value).is_some()).collect();
    let renaming = Renaming::best(tags, &wrong, &known, Case::tag);
    for tag in tags {
        let (unequal, fix) = match (shape.has_no_kind(tag.value.kind()), shape.has_no_value(&tag.value)) {
            (Some(unequal), _) => (Unequal { help: Some(retyped(tag, shape)), ..unequal }, Some("the tags' type")),
            (None, Some(unequal)) => {
                match renaming.as_ref().and_then(|renaming| Some(renaming.help(&renaming.mend(tag, &known)?))) {
                    Some(help) => (Unequal { help: Some(help), ..unequal }, Some("the tags' case")),
                    None => (unequal, None),
                }
            }
            (None, None) => continue,
        };
        let note = unequal.note.map(|note| format!("\nnote: {note}")).unwrap_or_default();
        let warning = error_at(&tag.tokens, format!("the tag `{}` {}{note}", tag.value, unequal.cause), unequal.help);
        warnings.push_once(&tag.policy, fix, warning);
    }
}

/// What to do about a `tag` of a type that `shape` does not have.
fn retyped(tag: &Spelt, shape: &Shape) -> String {
    let example = |kind, other: &str| {
        let own = Some(tag.value.text()).filter(|_| tag.name.is_none());
        let fits = |text: &&str| {
            kind == Kinds::STRING
                || (kind == Kinds::NUMBER && text.parse::<i128>().is_ok())
                || (kind == Kinds::BOOLEAN && text.parse::<bool>().is_ok())
        };
        excerpt(own.filter(fits).or(shape.listed.texts(kind).first().copied()).unwrap_or(other))
    };
    match shape {
        Shape { string: true, .. } => {
            format!("give tags in quotes, as in `when = \"{}\"`", example(Kinds::STRING, "a"))
        }
        Shape { number: Some(_), .. } => {
            format!("give tags as numbers, as in `when = {}`", example(Kinds::NUMBER, "1"))
        }
        Shape { boolean: true, .. } => {
            format!("give tags as booleans, as in `when = {}`", example(Kinds::BOOLEAN, "true"))
        }
        _ => "say where a string, an integer or a boolean is, as in `tag = \"type\"`".to_owned(),
    }
}

/// Gives one warning for the `keys` that are near misses in `shape`, if one `rename_all` mends several. Returns those.
pub(super) fn check_keys<'k>(warnings: &mut Warnings, keys: &'k [Spelt], shape: &Shape) -> Vec<&'k str> {
    let known = shape.object.as_ref().map(|object| object.keys()).unwrap_or_default();
    let is_near = |key: &&Spelt| !known.contains(&key.value.text()) && near_miss(key.value.text(), &known).is_some();
    let wrong: Vec<_> = keys.iter().filter(is_near).collect();
    let Some(renaming) = Renaming::best(keys, &wrong, &known, Case::key) else { return Vec::new() };
    let mended: Vec<_> = wrong.into_iter().filter_map(|key| Some((key, renaming.mend(key, &known)?))).collect();
    if mended.len() < 2 {
        return Vec::new();
    }
    for (key, meant) in &mended {
        let message = format!("`{}` and other fields are spelt in another case than their keys", key.value);
        warnings.push_once(
            &key.policy,
            Some(&format!("the keys' case from {}", mended[0].0.value)),
            error_at(&key.tokens, message, Some(renaming.help(meant))),
        );
    }
    mended.into_iter().map(|(key, _)| key.value.text()).collect()
}
