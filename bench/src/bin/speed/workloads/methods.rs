//! Posts again, through `->match`, `->map` and `->filter`. The peers do that part in Rust.

use json_selection_bench::race::Contender;
use serde::Deserialize;
use serde_json::Value;

use super::{Untyped, selected};
use crate::contenders::untyped::{mapped, object};
use crate::contenders::{formats, json};

selected! {
    Vec<Summary>, as SOURCE and SELECTION;
    Summary = r#"$.statuses {
        language: lang->match(["ja", "Japanese"], ["en", "English"], [@, "other"])
        tags: entities.hashtags->map(@.text)
        newcomers: entities.user_mentions->filter(@.id->gt(1000000000))->map(@.screen_name)
        popular: retweet_count->gt(10)
    }"#,
    types(tags: Vec<String>, newcomers: Vec<String>);
}

const JQ: &str = r#"[.statuses[] | {
    language: (if .lang == "ja" then "Japanese" elif .lang == "en" then "English" else "other" end),
    tags: [.entities.hashtags[].text],
    newcomers: [.entities.user_mentions[] | select(.id > 1000000000) | .screen_name],
    popular: (.retweet_count > 10)
}]"#;

pub const UNTYPED: Untyped = Untyped { source: SOURCE, selection: SELECTION, jq: JQ, by_hand };

const NEWCOMER: u64 = 1_000_000_000;

fn language(code: &str) -> String {
    let name = match code {
        "ja" => "Japanese",
        "en" => "English",
        _ => "other",
    };
    name.to_owned()
}

#[derive(Deserialize)]
struct Search {
    statuses: Vec<Status>,
}

#[derive(Default, Deserialize)]
struct Status {
    lang: String,
    entities: Entities,
    retweet_count: u32,
}

#[derive(Default, Deserialize)]
struct Entities {
    hashtags: Vec<Hashtag>,
    user_mentions: Vec<Mention>,
}

#[derive(Default, Deserialize)]
struct Hashtag {
    text: String,
}

#[derive(Default, Deserialize)]
struct Mention {
    id: u64,
    screen_name: String,
}

fn summarize(Status { lang, entities, retweet_count }: Status) -> Summary {
    let newcomers = entities.user_mentions.into_iter().filter(|mention| mention.id > NEWCOMER);
    Summary {
        language: language(&lang),
        tags: entities.hashtags.into_iter().map(|tag| tag.text).collect(),
        newcomers: newcomers.map(|mention| mention.screen_name).collect(),
        popular: retweet_count > 10,
    }
}

fn derived(text: &str) -> Vec<Contender<'_>> {
    formats(text, |search: Search| search.statuses.into_iter().map(summarize).collect::<Vec<_>>(), json)
}

fn by_hand(search: &Value) -> Value {
    mapped(&search["statuses"], |status| {
        let mentions = status["entities"]["user_mentions"].as_array().unwrap().iter();
        let newcomers = mentions.filter(|mention| mention["id"].as_u64() > Some(NEWCOMER));
        object([
            ("language", language(status["lang"].as_str().unwrap()).into()),
            ("tags", mapped(&status["entities"]["hashtags"], |tag| tag["text"].clone())),
            ("newcomers", newcomers.map(|mention| mention["screen_name"].clone()).collect()),
            ("popular", (status["retweet_count"].as_u64() > Some(10)).into()),
        ])
    })
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::contenders::pulled::{Jiter, Pulled, elements, integer, jiter, members, string};

    pub fn all(text: &str) -> Vec<Contender<'_>> {
        vec![jiter(text, pull)]
    }

    fn pull(jiter: &mut Jiter<'_>) -> Pulled<Vec<Summary>> {
        let hashtag = |jiter: &mut Jiter<'_>| {
            let mut tag = Hashtag::default();
            members!(jiter, "text" => tag.text = string(jiter)?);
            Ok(tag)
        };
        let mention = |jiter: &mut Jiter<'_>| {
            let mut user = Mention::default();
            members!(jiter, "id" => user.id = integer(jiter)?, "screen_name" => user.screen_name = string(jiter)?);
            Ok(user)
        };
        let summary = |jiter: &mut Jiter<'_>| {
            let mut status = Status::default();
            members!(jiter,
                "lang" => status.lang = string(jiter)?,
                "retweet_count" => status.retweet_count = integer(jiter)?,
                "entities" => members!(jiter,
                    "hashtags" => status.entities.hashtags = elements(jiter, hashtag)?,
                    "user_mentions" => status.entities.user_mentions = elements(jiter, mention)?,
                ),
            );
            Ok(summarize(status))
        };
        let mut summaries = Vec::new();
        members!(jiter, "statuses" => summaries = elements(jiter, summary)?);
        Ok(summaries)
    }
}
