//! Three names from each project of a map, among long descriptions.

use std::collections::BTreeMap;

use json_selection_bench::race::Contender;
use serde::Deserialize;

use super::selected;
use crate::contenders::{formats, json};

selected! {
    BTreeMap<String, Credit>;
    Credit = "name sponsor: sponsor.name author: author.name", types(name: String, sponsor: String, author: String);
}

#[derive(Deserialize)]
struct Project {
    name: String,
    sponsor: Named,
    author: Named,
}

#[derive(Deserialize)]
struct Named {
    name: String,
}

fn derived(text: &str) -> Vec<Contender<'_>> {
    let flatten = |projects: BTreeMap<String, Project>| {
        let credit = |p: Project| json(Credit { name: p.name, sponsor: p.sponsor.name, author: p.author.name });
        projects.into_iter().map(|(key, project)| (key, credit(project))).collect()
    };
    formats(text, |projects| projects, flatten)
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::contenders::pulled::{Jiter, Pulled, entries, jiter, members, string};
    use crate::contenders::serde_query;

    pub fn all(text: &str) -> Vec<Contender<'_>> {
        vec![serde_query::<BTreeMap<String, Queried>>(text, json), jiter(text, pull)]
    }

    #[derive(serde_query::Deserialize, serde::Serialize)]
    struct Queried {
        #[query(".name")]
        name: String,
        #[query(".sponsor.name")]
        sponsor: String,
        #[query(".author.name")]
        author: String,
    }

    fn pull(jiter: &mut Jiter<'_>) -> Pulled<BTreeMap<String, Credit>> {
        let credit = |jiter: &mut Jiter<'_>| {
            let mut credit = Credit::default();
            members!(jiter,
                "name" => credit.name = string(jiter)?,
                "sponsor" => members!(jiter, "name" => credit.sponsor = string(jiter)?),
                "author" => members!(jiter, "name" => credit.author = string(jiter)?),
            );
            Ok(credit)
        };
        entries(jiter, credit)
    }
}
