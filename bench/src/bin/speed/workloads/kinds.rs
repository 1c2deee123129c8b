//! The thirty events again, as an enum with a tag. The release has no enums, and only serde's formats have the like.

use json_selection::Select;
use json_selection_bench::race::Contender;
use serde::{Deserialize, Serialize};

use super::events::{Actor, Repo};
use crate::contenders::{formats, json, ours};

#[derive(Select, Serialize)]
#[select(tag = "type")]
enum Activity {
    #[select(when = "PushEvent")]
    Push {
        #[select("actor.login")]
        actor: String,
        #[select("payload.ref")]
        branch: String,
        #[select("payload.size")]
        commits: u32,
    },
    #[select(when = "WatchEvent")]
    Watch {
        #[select("repo.name")]
        repo: String,
    },
    #[select(when = "ForkEvent")]
    Fork {
        #[select("payload.forkee.full_name")]
        fork: String,
    },
    #[select("$.payload.issue", when = "IssuesEvent", when = "IssueCommentEvent")]
    Issue { number: u32, title: String },
    #[select(other)]
    Other,
}

#[derive(Deserialize)]
#[serde(tag = "type")]
enum Event {
    #[serde(rename = "PushEvent")]
    Push { actor: Actor, payload: Pushed },
    #[serde(rename = "WatchEvent")]
    Watch { repo: Repo },
    #[serde(rename = "ForkEvent")]
    Fork { payload: Forked },
    #[serde(rename = "IssuesEvent", alias = "IssueCommentEvent")]
    Issue { payload: Discussed },
    #[serde(other)]
    Other,
}

#[derive(Deserialize)]
struct Pushed {
    r#ref: String,
    size: u32,
}

#[derive(Deserialize)]
struct Forked {
    forkee: Forkee,
}

#[derive(Deserialize)]
struct Forkee {
    full_name: String,
}

#[derive(Deserialize)]
struct Discussed {
    issue: Issue,
}

#[derive(Deserialize)]
struct Issue {
    number: u32,
    title: String,
}

pub fn typed(text: &str) -> Vec<Contender<'_>> {
    let flatten = |events: Vec<Event>| json(events.into_iter().map(activity).collect::<Vec<_>>());
    [ours::<Vec<Activity>>(text)].into_iter().chain(formats(text, |events| events, flatten)).collect()
}

fn activity(event: Event) -> Activity {
    match event {
        Event::Push { actor, payload } => {
            Activity::Push { actor: actor.login, branch: payload.r#ref, commits: payload.size }
        }
        Event::Watch { repo } => Activity::Watch { repo: repo.name },
        Event::Fork { payload } => Activity::Fork { fork: payload.forkee.full_name },
        Event::Issue { payload: Discussed { issue } } => Activity::Issue { number: issue.number, title: issue.title },
        Event::Other => Activity::Other,
    }
}
