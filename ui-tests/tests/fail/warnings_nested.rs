#![allow(dead_code)]

use std::collections::BTreeMap;

use json_selection::{Select, selection};

#[derive(Select)]
struct Song {
    preview_ulr: Option<String>,
}

#[derive(Select)]
#[select(schema = "music.json#/$defs/Album")]
struct Album {
    tracks: Vec<Song>,
    // The same attribute mends this one.
    best: Option<Song>,
}

selection!(struct Sides = "by_side", schema = "music.json#/$defs/Album", types(by_side: BTreeMap<String, Option<Song>>));

#[derive(Select)]
#[select(schema = "music.json#/$defs/Playable", tag = "type", rename_all = "snake_case")]
enum Playable {
    Track(Song),
}

#[derive(Select)]
#[select(schema = "music.json#/$defs/Album", warnings = "deny")]
struct Denied<T> {
    name: T,
    best: Option<Box<Song>>,
}

fn main() {}
