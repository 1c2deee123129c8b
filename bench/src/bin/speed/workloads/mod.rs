//! Each workload is one job, written for every contender.

mod builds;
mod canada;
mod catalog;
mod distances;
mod events;
mod instruments;
mod kinds;
pub mod log;
mod methods;
mod moved;
mod people;
mod plugins;
mod projects;
mod record;
pub mod timeline;
mod twitter;

use std::path::Path;

use json_selection::Selection;
use json_selection_bench::documents::{Document, Layout, RECORD, made};
use json_selection_bench::race::{Contender, Heat};
use serde_json::Value;

pub const TWITTER: Document = Document { name: "twitter", make: made::twitter };
const EVENTS: Document = Document { name: "github_events", make: made::events };
const PEOPLE: Document = Document { name: "random", make: made::people };
const CANADA: Document = Document { name: "canada", make: made::map };

/// The public documents but canada.
const PUBLIC: [(Document, Typed, Option<Untyped>); 10] = [
    (Document { name: "apache_builds", make: made::builds }, builds::typed, None),
    (Document { name: "citm_catalog", make: made::catalog }, catalog::typed, Some(catalog::UNTYPED)),
    (EVENTS, events::typed, None),
    (Document { name: "google_maps_api_response", make: made::distances }, distances::typed, None),
    (Document { name: "gsoc-2018", make: made::projects }, projects::typed, None),
    (Document { name: "instruments", make: made::instruments }, instruments::typed, None),
    (PEOPLE, people::typed, None),
    (TWITTER, twitter::typed, Some(twitter::UNTYPED)),
    (Document { name: "twitter_timeline", make: made::timeline }, timeline::typed, None),
    (Document { name: "update-center", make: made::plugins }, plugins::typed, None),
];

pub const LOG_RECORDS: usize = 5000;

/// Everyone that fills structs, ours first.
type Typed = fn(&str) -> Vec<Contender<'_>>;

/// A job on a document in one layout.
pub struct Workload {
    pub name: &'static str,
    pub layout: &'static str,
    pub text: String,
    pub group: Group,
    pub typed: Typed,
    pub untyped: Option<Untyped>,
}

/// Which geometric means a workload counts in.
#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    /// A public document but canada, as published or minified: both.
    Public,
    /// Another layout, or the log: the wider one.
    Made,
    /// None: it skips nothing, calls methods, fills an enum, or is one small record.
    Apart,
}

/// The same job, with text or a `Value` as its output.
#[derive(Clone, Copy)]
pub struct Untyped {
    pub source: &'static str,
    pub selection: Selection,
    /// The same job for jaq.
    pub jq: &'static str,
    pub by_hand: fn(&Value) -> Value,
}

impl Workload {
    pub fn title(&self) -> String {
        format!("{}, {}", self.name, self.layout)
    }

    pub fn heat<'c>(&self, title: impl Into<String>, contenders: Vec<Contender<'c>>) -> Heat<'c> {
        let heat = Heat::new(title, contenders);
        if self.text.len() < 1000 { heat.repeated() } else { heat }
    }
}

/// Takes the type that is read, then the structs. It defines those, and `typed`, which adds
/// the contenders of the module's own `derived` and `peers::all`.
macro_rules! selected {
    ($read:ty, as SOURCE and SELECTION; $name:ident = $source:literal, types $types:tt;) => {
        const SOURCE: &str = $source;
        const SELECTION: json_selection::Selection = json_selection::selection!($source);
        selected!($read; $name = $source, types $types;);
    };
    ($read:ty; $($name:ident = $source:literal, types $types:tt;)+) => {
        $(json_selection::selection! {
            #[derive(Default, serde::Serialize)]
            pub struct $name = $source, types $types
        })+

        pub fn typed(text: &str) -> Vec<Contender<'_>> {
            let mut all = vec![crate::contenders::ours::<$read>(text)];
            all.extend(derived(text));
            #[cfg(feature = "peers")]
            all.extend(peers::all(text));
            all
        }
    };
}
use selected;

pub fn all(folder: Option<&Path>) -> Result<Vec<Workload>, String> {
    let mut all = Vec::new();
    let both = |text: String, first| [(first, text.clone()), (Layout::MINIFIED.name, Layout::MINIFIED.of(&text))];
    let published = |document: Document| document.load(folder).map(|text| both(text, "published"));
    let mut add = |name, layouts: &[(&'static str, String)], group, typed, untyped| {
        all.extend(layouts.iter().cloned().map(|(layout, text)| Workload {
            name,
            layout,
            text,
            group,
            typed,
            untyped,
        }));
    };
    for (document, typed, untyped) in PUBLIC {
        add(document.name, &published(document)?, Group::Public, typed, untyped);
    }
    let people = PEOPLE.load(folder)?;
    add(PEOPLE.name, &Layout::OTHERS.map(|layout| (layout.name, layout.of(&people))), Group::Made, people::typed, None);
    let log = format!("[{}]", made::log(LOG_RECORDS).join(","));
    add("log", &[(Layout::MINIFIED.name, log)], Group::Made, log::typed, None);

    add(CANADA.name, &published(CANADA)?, Group::Apart, canada::typed, Some(canada::UNTYPED));
    add("methods", &published(TWITTER)?, Group::Apart, methods::typed, Some(methods::UNTYPED));
    add("enum of github_events", &published(EVENTS)?, Group::Apart, kinds::typed, None);
    let indented = |text| both(text, Layout::INDENTED.name);
    let (commands, products) = (indented(moved::commands()), indented(moved::products()));
    let tagged = indented(moved::events(&EVENTS.load(folder)?));
    add("serde's external tags, events", &tagged, Group::Apart, moved::typed::<moved::Event>, None);
    add("serde's external tags, tiny", &commands, Group::Apart, moved::typed::<moved::Command>, None);
    add("serde's flatten of structs", &products, Group::Apart, moved::typed::<moved::Product<moved::Stock>>, None);
    add("serde's flatten of a map", &products, Group::Apart, moved::typed::<moved::Product<moved::Labels>>, None);
    let record = both(Layout::INDENTED.of(RECORD), Layout::INDENTED.name);
    add("record", &record, Group::Apart, record::typed, Some(record::UNTYPED));
    Ok(all)
}
