//! Who did what, and where, in thirty events that differ.

use json_selection_bench::race::Contender;
use serde::Deserialize;

use super::selected;
use crate::contenders::{formats, json};

selected! {
    Vec<Activity>;
    Activity = "kind: type actor: actor.login repo: repo.name public",
    types(kind: String, actor: String, repo: String, public: bool);
}

#[derive(Deserialize)]
struct Event {
    r#type: String,
    actor: Actor,
    repo: Repo,
    public: bool,
}

#[derive(Deserialize)]
pub struct Actor {
    pub login: String,
}

#[derive(Deserialize)]
pub struct Repo {
    pub name: String,
}

fn derived(text: &str) -> Vec<Contender<'_>> {
    let flatten = |events: Vec<Event>| {
        let activity =
            |e: Event| Activity { kind: e.r#type, actor: e.actor.login, repo: e.repo.name, public: e.public };
        json(events.into_iter().map(activity).collect::<Vec<_>>())
    };
    formats(text, |events| events, flatten)
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::contenders::pulled::{Jiter, Pulled, elements, jiter, members, string};
    use crate::contenders::serde_query;

    pub fn all(text: &str) -> Vec<Contender<'_>> {
        vec![serde_query::<Vec<Queried>>(text, json), jiter(text, pull)]
    }

    #[derive(serde_query::Deserialize, serde::Serialize)]
    struct Queried {
        #[query(".type")]
        kind: String,
        #[query(".actor.login")]
        actor: String,
        #[query(".repo.name")]
        repo: String,
        #[query(".public")]
        public: bool,
    }

    fn pull(jiter: &mut Jiter<'_>) -> Pulled<Vec<Activity>> {
        let activity = |jiter: &mut Jiter<'_>| {
            let mut activity = Activity::default();
            members!(jiter,
                "type" => activity.kind = string(jiter)?,
                "actor" => members!(jiter, "login" => activity.actor = string(jiter)?),
                "repo" => members!(jiter, "name" => activity.repo = string(jiter)?),
                "public" => activity.public = jiter.next_bool()?,
            );
            Ok(activity)
        };
        elements(jiter, activity)
    }
}
