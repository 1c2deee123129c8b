//! Lists the operations of an OpenAPI document, with the keys and the examples of what they answer.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::process::Command;

use json_selection_bench::scratch::{Profile, Scratch};
use serde_json::Value;

/// The documents that have been read. They are kept until the program ends.
pub struct Files {
    /// A program that prints a YAML file as JSON, so that the other benchmarks need not build a YAML parser.
    converter: PathBuf,
    read: RefCell<HashMap<PathBuf, (&'static Path, &'static Value)>>,
}

/// A value, and the file that its references start from.
#[derive(Clone, Copy)]
pub struct Node<'f> {
    files: &'f Files,
    file: &'f Path,
    pub value: &'f Value,
}

/// An operation that answers with JSON.
pub struct Operation<'f> {
    /// Its `operationId`, or else its method and path.
    pub name: String,
    pub schema: Node<'f>,
    /// The keys of the answer, or of its elements.
    pub keys: BTreeSet<&'f str>,
    pub examples: Vec<&'f Value>,
}

impl Files {
    pub fn new() -> Self {
        let scratch = Scratch::new(
            "yaml",
            &[r#"serde_json = "1""#, r#"yaml-rust2 = { version = "0.13", default-features = false }"#],
        );
        scratch.build(include_str!("yaml_to_json.rs"), Profile::Debug);
        Files { converter: scratch.program(Profile::Debug), read: RefCell::default() }
    }

    fn open(&self, path: &Path) -> Node<'_> {
        let path = path.canonicalize().unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        let (file, value) = *self.read.borrow_mut().entry(path).or_insert_with_key(|path| {
            let text = match path.extension().is_some_and(|extension| extension == "json") {
                true => std::fs::read(path).expect("a readable file"),
                false => Command::new(&self.converter).arg(path).output().expect("the converter").stdout,
            };
            let value = serde_json::from_slice(&text).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
            (Box::leak(path.clone().into_boxed_path()), Box::leak(Box::new(value)))
        });
        Node { files: self, file, value }
    }

    /// How many operations the document has, and those of them that answer with JSON.
    pub fn operations(&self, document: &Path) -> (usize, Vec<Operation<'_>>) {
        let (mut count, mut operations) = (0, Vec::new());
        for (path, item) in self.open(document).members("paths") {
            for method in ["get", "put", "post", "delete", "options", "head", "patch", "trace"] {
                let Some(operation) = item.followed().get(method).map(Node::followed) else { continue };
                count += 1;
                let Some((schema, examples)) = operation.body() else { continue };
                let name =
                    operation.value["operationId"].as_str().map_or_else(|| format!("{method} {path}"), str::to_owned);
                let mut keys = BTreeSet::new();
                schema.add_keys(&mut keys, &mut Vec::new());
                operations.push(Operation { name, schema, keys, examples });
            }
        }
        (count, operations)
    }
}

impl<'f> Node<'f> {
    pub fn get(self, key: &str) -> Option<Self> {
        Some(Node { value: self.value.get(key)?, ..self })
    }

    /// The members of the object under `key`.
    pub fn members(self, key: &str) -> impl Iterator<Item = (&'f str, Self)> + use<'f> {
        self.value[key]
            .as_object()
            .into_iter()
            .flatten()
            .map(move |(key, value)| (key.as_str(), Node { value, ..self }))
    }

    /// The elements of the array under `key`.
    pub fn elements(self, key: &str) -> impl Iterator<Item = Self> + use<'f> {
        self.value[key].as_array().into_iter().flatten().map(move |value| Node { value, ..self })
    }

    /// What its `$ref` refers to.
    pub fn referent(self) -> Option<Self> {
        let reference = self.value["$ref"].as_str()?;
        let (file, pointer) = reference.split_once('#').unwrap_or((reference, ""));
        let top = self.files.open(&if file.is_empty() { self.file.to_owned() } else { self.file.with_file_name(file) });
        Some(Node { value: top.value.pointer(pointer).unwrap_or_else(|| panic!("{reference} is broken")), ..top })
    }

    fn followed(self) -> Self {
        self.referent().map_or(self, Node::followed)
    }

    /// The schema and the examples of an operation's lowest 2xx response that has JSON.
    fn body(self) -> Option<(Self, Vec<&'f Value>)> {
        let produces: Vec<_> = self.elements("produces").filter_map(|media| media.value.as_str()).collect();
        if !produces.is_empty() && !produces.iter().any(|media| media.contains("json") || *media == "*/*") {
            return None;
        }
        let mut successes: Vec<_> = self.members("responses").filter(|(code, _)| code.starts_with('2')).collect();
        successes.sort_by_key(|(code, _)| *code);
        successes.into_iter().find_map(|(_, response)| {
            let response = response.followed();
            let media = response.get("content").map_or(Some(response), |content| content.get("application/json"))?;
            let named = media.members("examples").filter_map(|(_, example)| example.followed().get("value"));
            Some((media.get("schema")?, named.chain(media.get("example")).map(|example| example.value).collect()))
        })
    }

    fn add_keys(self, keys: &mut BTreeSet<&'f str>, seen: &mut Vec<*const Value>) {
        if seen.contains(&std::ptr::from_ref(self.value)) {
            return;
        }
        seen.push(self.value);
        keys.extend(self.members("properties").map(|(key, _)| key));
        let lists = ["allOf", "anyOf", "oneOf"].into_iter().flat_map(|keyword| self.elements(keyword));
        let single = ["items", "then", "else"].into_iter().filter_map(|keyword| self.get(keyword));
        lists.chain(single).chain(self.referent()).for_each(|part| part.add_keys(keys, seen));
    }
}
