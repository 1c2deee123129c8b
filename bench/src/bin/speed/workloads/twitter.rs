//! Four fields of each of a hundred posts.

use json_selection_bench::race::Contender;
use serde::{Deserialize, Serialize, Serializer};
use serde_json::Value;

use super::{Untyped, selected};
use crate::contenders::untyped::{mapped, object};
use crate::contenders::{formats, json};

selected! {
    Vec<Post>, as SOURCE and SELECTION;
    Post = "$.statuses { id text user: user.screen_name retweets: retweet_count }",
    types(id: u64, text: String, user: String, retweets: u32);
}

pub const UNTYPED: Untyped = Untyped {
    source: SOURCE,
    selection: SELECTION,
    jq: "[.statuses[] | {id, text, user: .user.screen_name, retweets: .retweet_count}]",
    by_hand,
};

#[derive(Deserialize)]
struct Search {
    statuses: Vec<Status>,
}

#[derive(Deserialize, Serialize)]
pub struct Status {
    id: u64,
    text: String,
    #[serde(serialize_with = "screen_name")]
    user: User,
    #[serde(rename(serialize = "retweets"))]
    retweet_count: u32,
}

#[derive(Deserialize)]
struct User {
    screen_name: String,
}

fn screen_name<S: Serializer>(user: &User, serializer: S) -> Result<S::Ok, S::Error> {
    user.screen_name.serialize(serializer)
}

fn derived(text: &str) -> Vec<Contender<'_>> {
    formats(text, |search: Search| search.statuses, json)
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

#[cfg(feature = "peers")]
pub mod peers {
    use super::*;
    use crate::contenders::pulled::{Jiter, Pulled, elements, integer, jiter, members, string};
    use crate::contenders::serde_query;

    pub fn all(text: &str) -> Vec<Contender<'_>> {
        vec![serde_query(text, |search: QueriedSearch| json(search.statuses)), jiter(text, pull)]
    }

    #[derive(serde_query::Deserialize)]
    struct QueriedSearch {
        #[query(".statuses")]
        statuses: Vec<QueriedStatus>,
    }

    #[derive(serde_query::Deserialize, serde::Serialize)]
    pub struct QueriedStatus {
        #[query(".id")]
        id: u64,
        #[query(".text")]
        text: String,
        #[query(".user.screen_name")]
        user: String,
        #[query(".retweet_count")]
        retweets: u32,
    }

    pub fn post(jiter: &mut Jiter<'_>) -> Pulled<Post> {
        let mut post = Post::default();
        members!(jiter,
            "id" => post.id = integer(jiter)?,
            "text" => post.text = string(jiter)?,
            "user" => members!(jiter, "screen_name" => post.user = string(jiter)?),
            "retweet_count" => post.retweets = integer(jiter)?,
        );
        Ok(post)
    }

    fn pull(jiter: &mut Jiter<'_>) -> Pulled<Vec<Post>> {
        let mut posts = Vec::new();
        members!(jiter, "statuses" => posts = elements(jiter, post)?);
        Ok(posts)
    }
}
