//! Finds what a `$ref` refers to: by pointer, anchor, `$id` or file. Nothing is ever fetched.

use std::path::Path;

use super::files::Named;
use super::json::Json;
use super::place::{Place, escaped};
use super::problem::Problem;
use crate::diagnostic::{did_you_mean, excerpt};

impl Place {
    /// What its `$ref` refers to, if it has one.
    pub(super) fn referent(&self) -> Option<Result<Place, Problem>> {
        let json = self.json();
        if json.text("$recursiveRef").is_some() {
            return Some(Ok(self.enclosing(|json| json.is_set("$recursiveAnchor") || id(json).is_some()).clone()));
        }
        if matches!(json.get("$ref"), Some(Json::Null | Json::Number(_) | Json::Array(_))) {
            let help = "in YAML, put it in quotes: `#` starts a comment";
            return Some(Err(Problem::new("a `$ref` is not a string").help(help).found_at(self)));
        }
        let reference = json.text("$ref").or_else(|| json.text("$dynamicRef"))?;
        Some(self.resolve(reference).map_err(|problem| {
            let reference = reference.replace(char::is_control, " ");
            let message = format!("cannot follow the `$ref` to `{reference}`: {}", problem.message);
            Problem { message, ..problem }.found_at(self)
        }))
    }

    /// Itself and what it refers to, in turn, up to a value that is not a reference.
    pub(super) fn chain(&self) -> Result<Vec<Place>, Problem> {
        let mut chain = vec![self.clone()];
        while let Some(next) = chain.last().and_then(Place::referent).transpose()? {
            if chain.contains(&next) {
                return Err(circular(&next));
            }
            chain.push(next);
        }
        Ok(chain)
    }

    /// The end of its [chain](Self::chain), on all of which the build then depends.
    pub(super) fn followed(&self) -> Result<Place, Problem> {
        let chain = self.chain()?;
        chain.iter().for_each(Place::track);
        Ok(chain.last().unwrap_or(self).clone())
    }

    pub(super) fn resolve(&self, reference: &str) -> Result<Place, Problem> {
        let (address, fragment) = reference.split_once('#').unwrap_or((reference, ""));
        if !address.is_empty() {
            return self.resource(address)?.fragment(fragment);
        }
        // A pointer starts at the nearest `$id`. Many documents have one where they do not mean that.
        let nearest = self.enclosing(|json| id(json).is_some());
        nearest.fragment(fragment).or_else(|_| self.enclosing(|_| false).fragment(fragment))
    }

    /// The schema or the file at `address`.
    fn resource(&self, address: &str) -> Result<Place, Problem> {
        let uri = join(&self.base(), address);
        if let Some(embedded) = self.named(&uri) {
            return Ok(embedded);
        }
        let file = match is_url(address) {
            true => Err(Problem::new("it is a URL, which is never fetched")
                .help("save a copy beside the schema, and refer to it by its relative path")),
            false => self.file(&decode(address)),
        };
        file.or_else(|problem| {
            let first = self.files().first().map(|document| Place::top(self.files(), document));
            first.and_then(|first| first.named(&uri)).or_else(|| self.file_with_id(address, &uri)).ok_or(problem)
        })
    }

    fn file(&self, relative: &str) -> Result<Place, Problem> {
        let document = self.document();
        let file =
            self.files().open(&Path::new(&document.path).with_file_name(relative), &join(&document.name, relative));
        // Help about the option's own path would mislead here.
        let about_reference = |problem: Problem| Problem {
            help: problem.help.filter(|help| help != crate::args::FROM_MANIFEST),
            ..problem
        };
        Ok(Place::top(self.files(), file.map_err(about_reference)?))
    }

    /// An `$id` often leaves out the extension of its file.
    fn file_with_id(&self, address: &str, uri: &str) -> Option<Place> {
        let (_, extension) = self.document().name.rsplit_once('.').filter(|_| !is_url(address))?;
        self.file(&format!("{}.{extension}", decode(address))).ok().filter(|top| top.base() == uri)
    }

    /// The URI that the `$id`s around it give it.
    fn base(&self) -> String {
        let outer = self.parent().map(Place::base).unwrap_or_default();
        id(self.json()).map(|id| join(&outer, id)).unwrap_or(outer)
    }

    /// What the part of a reference after `#` names, starting from here.
    pub(super) fn fragment(&self, fragment: &str) -> Result<Place, Problem> {
        // Strictly, `#/` names an empty key, but it is written for the whole.
        if matches!(fragment, "" | "/") {
            return Ok(self.clone());
        }
        let Some(pointer) = fragment.strip_prefix('/') else {
            return self.named(&format!("{}#{fragment}", self.base())).ok_or_else(|| {
                Problem::new(format!("`{self}` has no anchor `{}`", excerpt(fragment)))
                    .help("a pointer starts with `#/`")
            });
        };
        let unescape = |key: &str| key.replace("~1", "/").replace("~0", "~");
        let mut place = self.clone();
        for written in pointer.split('/') {
            let key = unescape(&decode(written));
            place = place.get(&key).or_else(|| place.get(&unescape(written))).ok_or_else(|| {
                let keys: Vec<_> = place.json().members().iter().map(|(key, _)| escaped(key)).collect();
                let help = did_you_mean(written, &keys.iter().map(String::as_str).collect::<Vec<_>>(), "it has");
                Problem { help, ..Problem::new(format!("`{place}` has no `{}`", excerpt(written))) }
            })?;
        }
        Ok(place)
    }

    /// The schema in its document that has the name `uri`.
    fn named(&self, uri: &str) -> Option<Place> {
        let top = self.enclosing(|_| false);
        let all = self.document().named.get_or_init(|| {
            let mut search = Search::default();
            search.visit(top.json(), "");
            search.found
        });
        all.iter().find(|named| named.uri == uri)?.keys.iter().try_fold(top.clone(), |place, key| place.get(key))
    }
}

/// The problem of references that lead back to `place`.
pub(super) fn circular(place: &Place) -> Problem {
    Problem::new("a `$ref` is circular: it leads back to itself before it describes anything").found_at(place)
}

/// A walk through a document for its [`Named`] schemas.
#[derive(Default)]
struct Search {
    keys: Vec<String>,
    /// YAML's aliases can reach one value in exponentially many ways.
    visited: std::collections::HashSet<usize>,
    found: Vec<Named>,
}

impl Search {
    fn visit(&mut self, json: &Json, outer: &str) {
        if !json.address().is_some_and(|address| self.visited.insert(address)) {
            return;
        }
        let own = id(json).map(|id| join(outer, id));
        let base = own.as_deref().unwrap_or(outer);
        let old_anchor = json.text("$id").or_else(|| json.text("id")).and_then(|id| id.strip_prefix('#'));
        for anchor in [json.text("$anchor"), json.text("$dynamicAnchor"), old_anchor].into_iter().flatten() {
            self.found.push(Named { uri: format!("{base}#{anchor}"), keys: self.keys.clone() });
        }
        if own.is_some() {
            self.found.push(Named { uri: base.to_owned(), keys: self.keys.clone() });
        }
        let mut enter = |key: String, child: &Json| {
            self.keys.push(key);
            self.visit(child, base);
            self.keys.pop();
        };
        json.members().iter().for_each(|(key, child)| enter(key.clone(), child));
        json.elements().iter().enumerate().for_each(|(index, child)| enter(index.to_string(), child));
    }
}

/// A schema's `$id`, or the `id` of early drafts, unless it is only an anchor.
fn id(json: &Json) -> Option<&str> {
    json.text("$id").or_else(|| json.text("id"))?.split('#').next().filter(|id| !id.is_empty())
}

/// Whether it has a scheme or a host. One letter before a colon is a drive.
pub(super) fn is_url(address: &str) -> bool {
    let is_scheme =
        |name: &str| name.len() > 1 && name.chars().all(|char| char.is_ascii_alphanumeric() || "+-.".contains(char));
    decode(address).replace('\\', "/").starts_with("//")
        || address.split_once(':').is_some_and(|(name, _)| is_scheme(name))
}

/// The address that `reference` stands for in a document at `base`.
fn join(base: &str, reference: &str) -> String {
    if is_url(reference) {
        return reference.to_owned();
    }
    let mut segments: Vec<_> = base.split('/').collect();
    // `https:`, nothing, and the host.
    let fixed = if base.contains("://") { 3 } else { 0 };
    let kept = if reference.starts_with('/') { fixed } else { fixed.max(segments.len() - 1) };
    segments.truncate(kept);
    for segment in reference.split('/') {
        match segment {
            "." => {}
            "" if fixed > 0 => {}
            ".." if segments.len() > fixed && !matches!(segments.last(), Some(&".." | &".")) => drop(segments.pop()),
            _ => segments.push(segment),
        }
    }
    segments.join("/")
}

/// Undoes a URI's `%20`.
fn decode(text: &str) -> String {
    let mut parts = text.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        let escape =
            part.split_at_checked(2).and_then(|(digits, rest)| Some((u8::from_str_radix(digits, 16).ok()?, rest)));
        let (byte, rest) = escape.unwrap_or((b'%', part));
        bytes.push(byte);
        bytes.extend_from_slice(rest.as_bytes());
    }
    String::from_utf8(bytes).unwrap_or_else(|_| text.to_owned())
}

#[cfg(test)]
mod tests {
    use super::join;

    #[test]
    fn references_are_relative_to_their_base() {
        let cases = [
            ("https://a.test/b/c.json", "d.json", "https://a.test/b/d.json"),
            ("https://a.test/b/c.json", "/d", "https://a.test/d"),
            ("https://a.test/b/c.json", "./../d", "https://a.test/d"),
            ("https://a.test", "d", "https://a.test/d"),
            ("https://a.test/b", "urn:c", "urn:c"),
            ("../api/main.yaml", "../../pet.yaml", "../../pet.yaml"),
            ("", "/d", "/d"),
        ];
        for (base, reference, joined) in cases {
            assert_eq!(join(base, reference), joined);
        }
    }
}
