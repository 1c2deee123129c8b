//! Valid programs, and those whose warnings are allowed.
#![deny(warnings)]

use json_selection::{Select, Selection, selection};

#[derive(Select)]
pub struct Unchecked {
    pub name: String,
}

#[derive(Select)]
#[select(schema = "music.json#/$defs/Track")]
pub struct Checked<'a> {
    pub name: &'a str,
}

#[derive(Select)]
pub struct Name(pub String);

#[derive(Select)]
#[select(rename_all = "lowercase")]
pub enum Kind {
    Album,
}

#[derive(Select)]
#[select(schema = "music.json#/$defs/Album", warnings = "deny")]
pub struct Album<'a, T, const N: usize>
where
    Self: Sized,
{
    pub name: Name,
    pub album_type: Kind,
    pub tracks: [Checked<'a>; N],
    pub best: T,
    /// The schema has no keys to check it against.
    pub extra: Unchecked,
    #[select("$")]
    pub again: Option<Box<Self>>,
    #[select("best", warnings = "allow")]
    pub allowed: Unchecked,
}

#[derive(Select)]
#[select(schema = "music.json#/$defs/Playable", tag = "type")]
pub enum OnParts {
    #[allow(deprecated)]
    Trak(Unchecked),
    #[select(when = "track")]
    Song {
        #[allow(deprecated)]
        show: String,
    },
}

#[derive(Select)]
#[select(schema = "music.json#/$defs/Album")]
#[allow(deprecated)]
pub struct OnType {
    pub tracks: Vec<Unchecked>,
    #[select("lable?")]
    pub label: Option<String>,
}

selection! {
    #[cfg_attr(not(any()), allow(deprecated))]
    pub struct Generated = "lable? tracks", schema = "music.json#/$defs/Album", types(tracks: Vec<Unchecked>)
}

selection!(#[cfg(any())] pub struct Absent = "lable?", schema = "music.json#/$defs/Album");
selection!(pub struct Partly = "name tracks", schema = "music.json#/$defs/Album", types(#[cfg(any())] tracks: Vec<Missing>));

#[allow(deprecated)]
pub const AROUND: Selection = selection!("items->map(id)");
pub static ALLOWED: Selection = selection!("items->map(id)", warnings = "allow");

fn main() {}
