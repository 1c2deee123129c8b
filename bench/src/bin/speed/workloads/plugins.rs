//! The version, address and dependencies of each plugin of a map.

use std::collections::BTreeMap;

use json_selection_bench::race::Contender;
use serde::{Deserialize, Serialize};

use super::selected;
use crate::contenders::{formats, json};

selected! {
    Index;
    Index = "plugins", types(plugins: BTreeMap<String, Download>);
    Download = "version url dependencies { name }",
    types(version: String, url: String, dependencies: Vec<_> as Need, dependencies.name: String);
}

#[derive(Deserialize, Serialize)]
struct Centre {
    plugins: BTreeMap<String, Plugin>,
}

#[derive(Deserialize, Serialize)]
struct Plugin {
    version: String,
    url: String,
    dependencies: Vec<Dependency>,
}

#[derive(Deserialize, Serialize)]
struct Dependency {
    name: String,
}

fn derived(text: &str) -> Vec<Contender<'_>> {
    formats(text, |centre: Centre| centre, json)
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::contenders::pulled::{Jiter, Pulled, elements, entries, jiter, members, string};
    use crate::contenders::serde_query;

    pub fn all(text: &str) -> Vec<Contender<'_>> {
        vec![serde_query::<Queried>(text, json), jiter(text, pull)]
    }

    #[derive(serde_query::Deserialize, serde::Serialize)]
    struct Queried {
        #[query(".plugins")]
        plugins: BTreeMap<String, Plugin>,
    }

    fn pull(jiter: &mut Jiter<'_>) -> Pulled<Index> {
        let need = |jiter: &mut Jiter<'_>| {
            let mut need = Need::default();
            members!(jiter,
                "name" => need.name = string(jiter)?,
            );
            Ok(need)
        };
        let download = |jiter: &mut Jiter<'_>| {
            let mut download = Download::default();
            members!(jiter,
                "version" => download.version = string(jiter)?,
                "url" => download.url = string(jiter)?,
                "dependencies" => download.dependencies = elements(jiter, need)?,
            );
            Ok(download)
        };
        let mut index = Index::default();
        members!(jiter, "plugins" => index.plugins = entries(jiter, download)?);
        Ok(index)
    }
}
