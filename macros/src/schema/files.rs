//! Reads the files of a schema, and parses each once for all the macros of a process.

use std::cell::{Cell, OnceCell, RefCell};
use std::fs::Metadata;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, SystemTime};

use super::json::Json;
use super::problem::Problem;
use crate::args::{Unreadable, json_error, read_text, unicode};

/// One file, as one invocation of a macro sees it.
pub(super) struct Document {
    /// For messages: its path from the manifest's folder.
    pub(super) name: String,
    /// Absolute, and with its links, so that the build notices when one is changed.
    pub(super) path: String,
    pub(super) root: Json,
    /// The schemas in it that have an `$id` or an anchor. Few documents are ever searched for them.
    pub(super) named: OnceCell<Vec<Named>>,
    /// Whether the expansion depends on it. The search for an operation opens others too.
    pub(super) is_tracked: Cell<bool>,
    /// Its path with no links or `..`, which tells it from every other.
    identity: PathBuf,
}

/// A schema that can be referred to by name.
pub(super) struct Named {
    /// Its `$id` as a whole URI, with `#name` if it is an anchor.
    pub(super) uri: String,
    /// The way to it from the top of its document.
    pub(super) keys: Vec<String>,
}

/// The documents that one invocation has opened.
#[derive(Default)]
pub(super) struct Files {
    documents: Rc<RefCell<Vec<Rc<Document>>>>,
    /// Whether the schemas in them are read with their subtypes.
    pub(super) has_subtypes: bool,
}

/// What a file was last parsed from, and into.
struct Parsed {
    identity: PathBuf,
    bytes: Vec<u8>,
    /// The file's stamp when it last had those bytes, if it had a reliable one.
    stamp: Option<Stamp>,
    root: Json,
}

/// What changes when a file does.
#[derive(Clone, Copy, PartialEq)]
struct Stamp {
    length: u64,
    modified: SystemTime,
}

/// An editor keeps this process alive while files change, so an entry is checked against its file each time it is used.
static PARSED: Mutex<Vec<Parsed>> = Mutex::new(Vec::new());

impl Stamp {
    /// `None` for a file so new that another edit could fall in the same tick of a coarse clock.
    fn of(metadata: &Metadata) -> Option<Self> {
        let modified = metadata.modified().ok()?;
        (modified.elapsed().ok()? > Duration::from_secs(2)).then_some(Stamp { length: metadata.len(), modified })
    }
}

impl Files {
    /// The same documents, to be read with their subtypes.
    pub(super) fn with_subtypes(&self) -> Self {
        Files { documents: self.documents.clone(), has_subtypes: true }
    }

    /// The document at `path`, which messages call `name`.
    pub(super) fn open(&self, path: &Path, name: &str) -> Result<Rc<Document>, Problem> {
        let unreadable = |why: Unreadable| unreadable(name, &why);
        let identity = path.canonicalize().map_err(|error| unreadable(error.into()))?;
        if let Some(known) =
            self.documents.borrow().iter().find(|known| known.identity.as_os_str() == identity.as_os_str())
        {
            return Ok(known.clone());
        }
        let (path, root) = (unicode(path).map_err(unreadable)?, parse_once(&identity, name)?);
        let (name, named, is_tracked) = (name.to_owned(), OnceCell::new(), Cell::new(false));
        let document = Rc::new(Document { name, path, root, named, is_tracked, identity });
        self.documents.borrow_mut().push(document.clone());
        Ok(document)
    }

    /// The document that the option names.
    pub(super) fn first(&self) -> Option<Rc<Document>> {
        self.documents.borrow().first().cloned()
    }

    pub(super) fn tracked(&self) -> Vec<String> {
        self.documents.borrow().iter().filter(|file| file.is_tracked.get()).map(|file| file.path.clone()).collect()
    }
}

fn unreadable(name: &str, why: &Unreadable) -> Problem {
    Problem { help: why.help.map(str::to_owned), ..Problem::new(why.message("schema", name)) }
}

fn parse_once(identity: &Path, name: &str) -> Result<Json, Problem> {
    let failed = |error: std::io::Error| unreadable(name, &error.into());
    let metadata = identity.metadata().map_err(failed)?;
    // Reading a device or a pipe might never end.
    if !metadata.is_file() {
        return Err(unreadable(name, &Unreadable::new("it is not a file", None)));
    }
    let (mut parsed, stamp) = (PARSED.lock().unwrap_or_else(PoisonError::into_inner), Stamp::of(&metadata));
    let index = parsed.iter().position(|entry| entry.identity.as_os_str() == identity.as_os_str());
    if let Some(entry) = index.map(|index| &parsed[index]).filter(|entry| stamp.is_some() && entry.stamp == stamp) {
        return Ok(entry.root.clone());
    }
    let bytes = std::fs::read(identity).map_err(failed)?;
    let root = match index.map(|index| parsed.swap_remove(index)).filter(|entry| entry.bytes == bytes) {
        Some(entry) => entry.root,
        None => parse(&read_text(&bytes).map_err(|why| unreadable(name, &why))?, name)?,
    };
    parsed.push(Parsed { identity: identity.to_owned(), bytes, stamp, root: root.clone() });
    Ok(root)
}

fn parse(text: &str, name: &str) -> Result<Json, Problem> {
    let extension = name.rsplit('.').next().unwrap_or_default().to_ascii_lowercase();
    let is_yaml = matches!(&*extension, "yaml" | "yml");
    if !is_yaml && (extension == "json" || text.trim_start().starts_with(['{', '['])) {
        let not_json = |error| Problem::new(format!("the schema `{name}` is not JSON: {}", json_error(&error, text)));
        return serde_json::from_str(text).map(Json::of).map_err(not_json);
    }
    #[cfg(feature = "yaml")]
    return super::yaml::parse(text).map_err(|cause| Problem::new(format!("the schema `{name}` is not YAML: {cause}")));
    #[cfg(not(feature = "yaml"))]
    Err(Problem::new(format!("the schema `{name}` is not JSON, and YAML needs the cargo feature `yaml`"))
        .help("add `features = [\"yaml\"]` to json-selection in `Cargo.toml`"))
}
