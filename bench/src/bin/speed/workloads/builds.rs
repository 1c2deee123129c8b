//! The name and state of each job of a build server.

use json_selection_bench::race::Contender;
use serde::{Deserialize, Serialize};

use super::selected;
use crate::contenders::{formats, json};

selected! {
    Vec<Build>;
    Build = "$.jobs { name color }", types(name: String, color: String);
}

#[derive(Deserialize)]
struct Server {
    jobs: Vec<Job>,
}

#[derive(Deserialize, Serialize)]
struct Job {
    name: String,
    color: String,
}

fn derived(text: &str) -> Vec<Contender<'_>> {
    formats(text, |server: Server| server.jobs, json)
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::contenders::pulled::{Jiter, Pulled, elements, jiter, members, string};
    use crate::contenders::serde_query;

    pub fn all(text: &str) -> Vec<Contender<'_>> {
        vec![serde_query(text, |server: Queried| json(server.jobs)), jiter(text, pull)]
    }

    #[derive(serde_query::Deserialize)]
    struct Queried {
        #[query(".jobs")]
        jobs: Vec<Job>,
    }

    fn pull(jiter: &mut Jiter<'_>) -> Pulled<Vec<Build>> {
        let build = |jiter: &mut Jiter<'_>| {
            let mut build = Build::default();
            members!(jiter,
                "name" => build.name = string(jiter)?,
                "color" => build.color = string(jiter)?,
            );
            Ok(build)
        };
        let mut all = Vec::new();
        members!(jiter, "jobs" => all = elements(jiter, build)?);
        Ok(all)
    }
}
