//! Four fields of each of a hundred posts.

use jiter::Jiter;
use json_selection_bench::race::Contender;
use serde::Deserialize;
use serde_json::Value;

use super::{Job, selected};
use crate::peers::{self, Pulled, elements, integer, json, mapped, members, object};

selected! {
    Post = "$.statuses { id text user: user.screen_name retweets: retweet_count }",
    types(id: u64, text: String, user: String, retweets: u32)
}

pub const JOB: Job = Job {
    source: SOURCE,
    selection: SELECTION,
    jq: "[.statuses[] | {id, text, user: .user.screen_name, retweets: .retweet_count}]",
    typed,
    by_hand,
};

#[derive(Deserialize)]
struct Search {
    statuses: Vec<Status>,
}

#[derive(Deserialize)]
struct Status {
    id: u64,
    text: String,
    user: User,
    retweet_count: u32,
}

#[derive(Deserialize)]
struct User {
    screen_name: String,
}

#[derive(serde_query::Deserialize)]
struct QueriedSearch {
    #[query(".statuses")]
    statuses: Vec<QueriedStatus>,
}

#[derive(serde_query::Deserialize, serde::Serialize)]
struct QueriedStatus {
    #[query(".id")]
    id: u64,
    #[query(".text")]
    text: String,
    #[query(".user.screen_name")]
    user: String,
    #[query(".retweet_count")]
    retweets: u32,
}

fn typed(text: &str) -> Vec<Contender<'_>> {
    let flatten = |search: Search| {
        let post = |s: Status| Post { id: s.id, text: s.text, user: s.user.screen_name, retweets: s.retweet_count };
        json(search.statuses.into_iter().map(post).collect::<Vec<_>>())
    };
    let mut all = vec![peers::ours::<Vec<Post>>(text)];
    all.extend(peers::derived(text, |search| search, flatten));
    all.push(peers::serde_query(text, |search: QueriedSearch| json(search.statuses)));
    all.push(peers::jiter(text, pull));
    all
}

fn pull(jiter: &mut Jiter<'_>) -> Pulled<Vec<Post>> {
    let post = |jiter: &mut Jiter<'_>| {
        let mut post = Post::default();
        members!(jiter,
            "id" => post.id = integer(jiter)?,
            "text" => post.text = jiter.next_str()?.to_owned(),
            "user" => members!(jiter, "screen_name" => post.user = jiter.next_str()?.to_owned()),
            "retweet_count" => post.retweets = integer(jiter)?,
        );
        Ok(post)
    };
    let mut posts = Vec::new();
    members!(jiter, "statuses" => posts = elements(jiter, post)?);
    Ok(posts)
}

fn by_hand(search: &Value) -> Value {
    mapped(&search["statuses"], |status| {
        object([
            ("id", status["id"].clone()),
            ("text", status["text"].clone()),
            ("user", status["user"]["screen_name"].clone()),
            ("retweets", status["retweet_count"].clone()),
        ])
    })
}
