#![allow(dead_code)]

use json_selection::Select;

#[derive(Select)]
#[select(schema = "music.json#/$defs/Playable", tag = "type")]
enum Misspelt {
    #[select(when = "trak")]
    Song { name: String },
    #[select(other)]
    Other,
}

#[derive(Select)]
#[select(schema = "music.json#/$defs/Playable", tag = "type")]
enum NotRenamed {
    Track { name: String },
    PodcastEpisode { show: String },
}

#[derive(Select)]
#[select(schema = "music.json#/$defs/Playable", tag = "type", rename_all = "snake_case")]
enum OtherBranch {
    Track { show: Option<String> },
}

#[derive(Select)]
#[select("$.total_tracks", schema = "music.json#/$defs/Album")]
enum Denied {
    #[select(when = "1", warnings = "deny")]
    One,
}

#[deprecated]
#[derive(Select)]
#[select("$.album_type", schema = "music.json#/$defs/Album", rename_all = "lowercase")]
enum Deprecated {
    Albun,
}

fn main() {}
