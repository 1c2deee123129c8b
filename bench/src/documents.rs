//! The documents to measure on: from a folder, or else made up in the likeness of the public ones.

use std::path::Path;

use fastrand::Rng;
use serde_json::{Value, json};

/// A record of 250 bytes.
pub const RECORD: &str = concat!(
    r#"{"id":48213,"isbn":"978-0441172719","title":"Dune","authors":[{"name":"Frank Herbert","born":1920}],"#,
    r#""pages":412,"in_print":true,"rating":4.27,"tags":["sci-fi","classic"],"#,
    r#""publication":{"publisher":"Chilton Book Co","city":"Philadelphia","year":1965}}"#,
);

/// One document in both layouts.
pub struct Document {
    /// Indented.
    pub pretty: String,
    /// With no whitespace.
    pub minified: String,
}

impl Document {
    /// Lays `text` out both ways, keeping its tokens as they are. Text that is indented already stays as it is.
    pub fn new(text: &str) -> Self {
        let minified = lay_out(text, false);
        let is_indented = text.len() > minified.len() + minified.len() / 10;
        Document { pretty: if is_indented { text.to_owned() } else { lay_out(text, true) }, minified }
    }

    /// The file `name` of `folder`, or without a folder what `make` makes.
    pub fn load(folder: Option<&Path>, name: &str, make: fn(&mut Rng) -> Value) -> Self {
        Self::new(&match folder.map(|folder| folder.join(name)) {
            Some(path) => std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display())),
            None => make(&mut Rng::with_seed(1)).to_string(),
        })
    }

    /// Each layout, after its name.
    pub fn layouts(&self) -> [(&'static str, &str); 2] {
        [("pretty", &self.pretty), ("minified", &self.minified)]
    }
}

fn lay_out(text: &str, indent: bool) -> String {
    let (mut out, mut depth) = (String::new(), 0);
    let (mut in_string, mut escaped) = (false, false);
    for char in text.chars() {
        if in_string {
            (in_string, escaped) = (escaped || char != '"', !escaped && char == '\\');
        } else if char.is_whitespace() {
            continue;
        } else {
            let (closes, opened) = (matches!(char, ']' | '}'), out.ends_with(['[', '{']));
            depth -= usize::from(closes);
            if indent && (closes != opened || out.ends_with(',')) {
                out += &format!("\n{:1$}", "", 2 * depth);
            } else if indent && out.ends_with(':') {
                out.push(' ');
            }
            depth += usize::from(matches!(char, '[' | '{'));
            in_string = char == '"';
        }
        out.push(char);
    }
    out
}

fn words(rng: &mut Rng, count: usize) -> String {
    const WORDS: [&str; 12] = [
        "the",
        "release",
        "こんにちは",
        "today",
        "café",
        "photo",
        "weekend",
        "今日",
        "really",
        "\"new\"",
        "and",
        "night\n",
    ];
    (0..count).map(|_| WORDS[rng.usize(..WORDS.len())]).collect::<Vec<_>>().join(" ")
}

fn handle(rng: &mut Rng) -> String {
    (0..rng.usize(6..14)).map(|_| rng.lowercase()).collect()
}

fn list(rng: &mut Rng, lengths: std::ops::Range<usize>, mut make: impl FnMut(&mut Rng) -> Value) -> Vec<Value> {
    (0..rng.usize(lengths)).map(|_| make(rng)).collect()
}

/// One post of a social network.
pub fn status(rng: &mut Rng) -> Value {
    let url = |rng: &mut Rng| format!("https://images.example.com/profiles/{}/{}.jpeg", rng.u32(..), handle(rng));
    let user = json!({
        "id": rng.u32(..), "name": words(rng, 2), "screen_name": handle(rng), "location": words(rng, 1),
        "description": words(rng, 18), "url": null, "protected": false, "followers_count": rng.u16(..),
        "friends_count": rng.u16(..), "listed_count": rng.u8(..), "created_at": "Sun Aug 31 00:29:15 +0000 2014",
        "utc_offset": null, "time_zone": null, "geo_enabled": rng.bool(), "verified": false, "lang": "en",
        "profile_background_color": "C0DEED", "profile_background_image_url": url(rng), "profile_image_url": url(rng),
        "profile_banner_url": url(rng), "profile_link_color": "0084B4", "default_profile": rng.bool(),
    });
    let hashtags = list(rng, 0..3, |rng| json!({"text": handle(rng), "indices": [rng.u8(..), rng.u8(..)]}));
    let mentions = list(rng, 0..3, |rng| json!({"screen_name": handle(rng), "name": words(rng, 2), "id": rng.u32(..)}));
    let (id, lang) = (rng.u64(1 << 58..1 << 59), ["ja", "en", "zh"][rng.usize(..3)]);
    json!({
        "created_at": "Sun Aug 31 00:29:15 +0000 2014", "id": id, "id_str": id.to_string(), "text": words(rng, 20),
        "source": url(rng), "truncated": false, "in_reply_to_status_id": null, "user": user, "geo": null,
        "retweet_count": rng.u8(..40), "favorite_count": rng.u8(..), "lang": lang,
        "entities": {"hashtags": hashtags, "symbols": [], "urls": [], "user_mentions": mentions},
    })
}

/// Like `twitter.json`: strings, in deep objects.
pub fn twitter(rng: &mut Rng) -> Value {
    let statuses = list(rng, 100..101, |rng| {
        let mut post = status(rng);
        if rng.u8(..4) > 0 {
            post["retweeted_status"] = status(rng);
        }
        post
    });
    json!({"statuses": statuses, "search_metadata": {"completed_in": 0.087, "count": 100}})
}

/// Like `citm_catalog.json`: integers, in many small objects.
pub fn catalog(rng: &mut Rng) -> Value {
    let id = |rng: &mut Rng| rng.u32(100_000_000..400_000_000);
    let event =
        |rng: &mut Rng| json!({"id": id(rng), "logo": null, "name": words(rng, 3), "topicIds": [id(rng), id(rng)]});
    let events: serde_json::Map<String, Value> = (0..184).map(|_| (id(rng).to_string(), event(rng))).collect();
    let price = |rng: &mut Rng| json!({"amount": rng.u32(..200_000), "audienceSubCategoryId": id(rng), "seatCategoryId": id(rng)});
    let area = |rng: &mut Rng| json!({"areaId": id(rng), "blockIds": []});
    let category = |rng: &mut Rng| json!({"areas": list(rng, 4..16, area), "seatCategoryId": id(rng)});
    let performances = list(rng, 243..244, |rng| {
        json!({
            "eventId": id(rng), "id": id(rng), "logo": null, "name": null, "prices": list(rng, 2..6, price),
            "seatCategories": list(rng, 2..6, category), "start": rng.u64(1 << 40..1 << 41), "venueCode": "MAIN_HALL",
        })
    });
    json!({"events": events, "performances": performances})
}

/// Like `canada.json`: nothing but floats.
pub fn map(rng: &mut Rng) -> Value {
    let point = |rng: &mut Rng| json!([-140.0 + 90.0 * rng.f64(), 42.0 + 40.0 * rng.f64()]);
    let rings = list(rng, 480..481, |rng| list(rng, 10..220, point).into());
    let geometry = json!({"type": "Polygon", "coordinates": rings});
    json!({"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": geometry}]})
}
