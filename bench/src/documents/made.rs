//! Documents that are made up, most of them in the likeness of the public ones.

use fastrand::Rng;
use serde_json::{Map, Value, json};

pub(super) fn words(rng: &mut Rng, count: usize) -> String {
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

pub(super) fn handle(rng: &mut Rng) -> String {
    (0..rng.usize(6..14)).map(|_| rng.lowercase()).collect()
}

pub(super) fn url(rng: &mut Rng) -> String {
    format!("https://images.example.com/profiles/{}/{}.jpeg", rng.u32(..), handle(rng))
}

pub(super) fn hex(rng: &mut Rng, digits: usize) -> String {
    (0..digits).map(|_| rng.digit(16)).collect()
}

pub(super) fn pick<T: Copy>(rng: &mut Rng, options: &[T]) -> T {
    options[rng.usize(..options.len())]
}

fn list(rng: &mut Rng, lengths: std::ops::Range<usize>, mut make: impl FnMut(&mut Rng) -> Value) -> Vec<Value> {
    (0..rng.usize(lengths)).map(|_| make(rng)).collect()
}

/// One post of a social network.
pub fn status(rng: &mut Rng) -> Value {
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
    let events: Map<String, Value> = (0..184).map(|_| (id(rng).to_string(), event(rng))).collect();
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

/// Like `twitter_timeline.json`: a few posts.
pub fn timeline(rng: &mut Rng) -> Value {
    list(rng, 20..21, status).into()
}

/// Like `apache_builds.json`: many records of three strings.
pub fn builds(rng: &mut Rng) -> Value {
    let job =
        |rng: &mut Rng| json!({"name": handle(rng), "url": url(rng), "color": pick(rng, &["blue", "red", "disabled"])});
    json!({"description": words(rng, 60), "jobs": list(rng, 875..876, job), "useSecurity": true})
}

/// Like `github_events.json`: a few records, which differ by their kind.
pub fn events(rng: &mut Rng) -> Value {
    let account = |rng: &mut Rng| json!({"id": rng.u32(..), "login": handle(rng), "gravatar_id": hex(rng, 32), "avatar_url": url(rng), "url": url(rng)});
    let commit = |rng: &mut Rng| json!({"sha": hex(rng, 40), "message": words(rng, 9), "author": {"name": words(rng, 2)}, "url": url(rng)});
    let event = |rng: &mut Rng| {
        let (kind, payload) = match rng.u8(..10) {
            0..4 => {
                let (commits, branch) = (list(rng, 1..4, commit), format!("refs/heads/{}", handle(rng)));
                ("PushEvent", json!({"size": commits.len(), "commits": commits, "ref": branch, "head": hex(rng, 40)}))
            }
            4 | 5 => ("WatchEvent", json!({"action": "started"})),
            6 => ("CreateEvent", json!({"description": words(rng, 8), "ref": null, "ref_type": "repository"})),
            7 => ("ForkEvent", json!({"forkee": {"full_name": handle(rng), "owner": account(rng), "url": url(rng)}})),
            _ => {
                let issue =
                    json!({"number": rng.u8(..), "title": words(rng, 6), "body": words(rng, 90), "user": account(rng)});
                (pick(rng, &["IssuesEvent", "IssueCommentEvent"]), json!({"action": "created", "issue": issue}))
            }
        };
        json!({
            "type": kind, "created_at": "2013-01-10T07:58:30Z", "actor": account(rng), "public": true, "payload": payload,
            "repo": {"id": rng.u32(..), "name": handle(rng), "url": url(rng)}, "id": rng.u32(..).to_string(),
        })
    };
    list(rng, 30..31, event).into()
}

/// Like `google_maps_api_response.json`: a small matrix of small objects.
pub fn distances(rng: &mut Rng) -> Value {
    let measure = |value: u32, unit: &str| json!({"text": format!("{} {unit}", value / 1000), "value": value});
    let element = |rng: &mut Rng| json!({"distance": measure(rng.u32(..5_000_000), "km"), "duration": measure(rng.u32(..200_000), "hours"), "status": "OK"});
    let places = list(rng, 10..11, |rng| words(rng, 3).into());
    let rows = list(rng, 10..11, |rng| json!({"elements": list(rng, 10..11, element)}));
    json!({"destination_addresses": places, "origin_addresses": places, "rows": rows, "status": "OK"})
}

/// Like `gsoc-2018.json`: a map of records with long strings.
pub fn projects(rng: &mut Rng) -> Value {
    let project = |rng: &mut Rng| {
        json!({
            "@type": "SoftwareSourceCode", "name": words(rng, 7), "description": words(rng, 120),
            "sponsor": {"@type": "Organization", "name": words(rng, 2), "description": words(rng, 150), "url": url(rng)},
            "author": {"@type": "Person", "name": words(rng, 2)},
        })
    };
    (0..1264).map(|index| (index.to_string(), project(rng))).collect()
}

/// Like `instruments.json`: long keys, and small integers.
pub fn instruments(rng: &mut Rng) -> Value {
    let node = |rng: &mut Rng| json!({"tick": rng.u8(..), "value": rng.u8(..64)});
    let envelope = |rng: &mut Rng| json!({"loop_end": 0, "loop_start": 0, "nodes": list(rng, 2..8, node), "release_node": 255, "sustain_end": 0});
    let instrument = |rng: &mut Rng| {
        json!({
            "default_filter_cutoff": 0, "default_filter_cutoff_enabled": rng.bool(), "default_pan": rng.u8(..),
            "duplicate_note_action": 0, "fadeout": rng.u16(..1024), "global_volume": rng.u8(..65), "legacy_filename": "",
            "midi_channel": rng.u8(..16), "name": handle(rng), "note_map": null, "panning_envelope": envelope(rng),
            "pitch_envelope": envelope(rng), "random_resonance_weight": 0, "volume_envelope": envelope(rng),
        })
    };
    let pattern = |rng: &mut Rng| json!({"data": null, "name": handle(rng), "rows": rng.u8(..), "rows_per_beat": 0});
    json!({"instruments": list(rng, 63..64, instrument), "patterns": list(rng, 240..241, pattern), "version": 1})
}

/// Like `random.json`: a thousand people, with short strings.
pub fn people(rng: &mut Rng) -> Value {
    let phone = |rng: &mut Rng| format!("+7095{:07}", rng.u32(..10_000_000));
    let friend = |rng: &mut Rng| json!({"id": rng.u8(1..4), "name": words(rng, 2), "phone": phone(rng)});
    let person = |rng: &mut Rng| {
        json!({
            "id": rng.u16(..), "avatar": format!("images/{}.png", handle(rng)), "age": rng.u8(18..70), "admin": rng.bool(),
            "name": words(rng, 2), "company": handle(rng), "phone": phone(rng), "email": handle(rng) + "@example.com",
            "birthDate": "Mon, 05 Jan 1998 15:59:20 GMT", "friends": list(rng, 3..4, friend),
        })
    };
    json!({"id": 1, "jsonrpc": "2.0", "total": 1000, "result": list(rng, 1000..1001, person)})
}

/// Like `update-center.json`: a map of records, with some keys that come and go.
pub fn plugins(rng: &mut Rng) -> Value {
    let version = |rng: &mut Rng| format!("1.{}", rng.u16(..500));
    let dependency = |rng: &mut Rng| json!({"name": handle(rng), "optional": rng.bool(), "version": version(rng)});
    let plugin = |rng: &mut Rng| {
        let mut plugin = json!({
            "buildDate": "Mar 03, 2011", "dependencies": list(rng, 0..3, dependency), "excerpt": words(rng, 20),
            "developers": [{"developerId": handle(rng), "name": words(rng, 2)}], "requiredCore": version(rng),
            "sha1": hex(rng, 28), "title": words(rng, 3), "url": url(rng), "version": version(rng), "wiki": url(rng),
        });
        if rng.bool() {
            plugin["previousVersion"] = version(rng).into();
        }
        plugin
    };
    json!({"id": "default", "plugins": (0..654).map(|_| (handle(rng), plugin(rng))).collect::<Value>()})
}

/// A server's log: records of about 200 bytes. One in twelve has an extra key.
pub fn log(count: usize) -> Vec<String> {
    let rng = &mut Rng::with_seed(1);
    // As text, so that the keys have this order whatever serde_json's features are.
    let record = |index: usize| {
        let time = format!("2026-03-04T12:{:02}:{:02}.{:03}Z", index / 6000 % 60, index / 100 % 60, rng.u16(..1000));
        let (level, status, extra) = match rng.u8(..12) {
            0 => ("error", pick(rng, &[404, 500, 503]), format!(r#""error":"no answer from \"{}\"","#, handle(rng))),
            _ => (pick(rng, &["info", "info", "debug"]), pick(rng, &[200, 200, 201, 304]), String::new()),
        };
        let (service, method) = (pick(rng, &["api", "checkout", "search-index"]), pick(rng, &["GET", "GET", "POST"]));
        let path = format!("/v1/{}/{}", pick(rng, &["orders", "users", "catalogue/items"]), rng.u32(..200_000));
        let (trace, millis, bytes) = (hex(rng, 16), f64::from(rng.u16(..3000)) / 10.0, rng.u16(..));
        format!(
            r#"{{"time":"{time}","level":"{level}","service":"{service}","trace_id":"{trace}","method":"{method}","#
        ) + &format!(r#""path":"{path}","status":{status},{extra}"duration_ms":{millis},"bytes":{bytes}}}"#)
    };
    (0..count).map(record).collect()
}
