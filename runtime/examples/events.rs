//! Reads a feed of GitHub's public events into an enum, and prints a line for each.
//!
//! `cargo run --example events [FILE]` reads the file, or else a feed of its own.

use std::borrow::Cow;
use std::process::ExitCode;

use json_selection::{Error, Select};

#[derive(Select)]
struct Event<'a> {
    #[select("repo.name")]
    repo: Cow<'a, str>,
    #[select("$")]
    kind: Kind<'a>,
}

#[derive(Select)]
#[select(tag = "type")]
enum Kind<'a> {
    #[select("$.payload", when = "PushEvent")]
    Push {
        #[select("ref")]
        branch: Cow<'a, str>,
        #[select("commits->size")]
        commits: usize,
    },
    #[select("$.payload.issue", when = "IssuesEvent", when = "IssueCommentEvent")]
    Issue { number: u32, title: Cow<'a, str> },
    #[select("payload.forkee.full_name", when = "ForkEvent")]
    Fork(Cow<'a, str>),
    #[select(when = "WatchEvent")]
    Star,
    #[select(other)]
    Other(#[select("type")] Cow<'a, str>),
}

const FEED: &str = r#"[
    {"type": "PushEvent", "repo": {"name": "example/tetris"}, "payload": {"ref": "refs/heads/main", "commits": [{}, {}]}},
    {"type": "IssuesEvent", "repo": {"name": "example/tetris"}, "payload": {"issue": {"number": 7, "title": "Too fast"}}},
    {"type": "ForkEvent", "repo": {"name": "example/tetris"}, "payload": {"forkee": {"full_name": "other/tetris"}}},
    {"type": "WatchEvent", "repo": {"name": "example/dotfiles"}, "payload": {"action": "started"}},
    {"type": "GollumEvent", "repo": {"name": "example/dotfiles"}, "payload": {"pages": []}}
]"#;

fn main() -> ExitCode {
    let text = std::env::args_os().nth(1).map_or_else(|| Ok(FEED.into()), std::fs::read);
    match text.map(|text| report(&text)) {
        Ok(Ok(())) => return ExitCode::SUCCESS,
        Ok(Err(error)) => eprintln!("error: {error}"),
        Err(error) => eprintln!("error: cannot read the feed: {error}"),
    }
    ExitCode::FAILURE
}

fn report(text: &[u8]) -> Result<(), Error> {
    for Event { repo, kind } in Vec::from_json(text)? {
        match kind {
            Kind::Push { branch, commits } => println!("{repo}: {commits} pushed to {branch}"),
            Kind::Issue { number, title } => println!("{repo}: #{number} {title}"),
            Kind::Fork(fork) => println!("{repo}: forked as {fork}"),
            Kind::Star => println!("{repo}: starred"),
            Kind::Other(kind) => println!("{repo}: {kind}"),
        }
    }
    Ok(())
}
