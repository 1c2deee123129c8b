//! Four settings of each instrument of a tune, among thirty.

use json_selection_bench::race::Contender;
use serde::{Deserialize, Serialize};

use super::selected;
use crate::contenders::{formats, json};

selected! {
    Vec<Voice>;
    Voice = "$.instruments { name fadeout global_volume default_pan }",
    types(name: String, fadeout: u32, global_volume: u32, default_pan: u32);
}

#[derive(Deserialize)]
struct Tune {
    instruments: Vec<Instrument>,
}

#[derive(Deserialize, Serialize)]
struct Instrument {
    name: String,
    fadeout: u32,
    global_volume: u32,
    default_pan: u32,
}

fn derived(text: &str) -> Vec<Contender<'_>> {
    formats(text, |tune: Tune| tune.instruments, json)
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::contenders::pulled::{Jiter, Pulled, elements, integer, jiter, members, string};
    use crate::contenders::serde_query;

    pub fn all(text: &str) -> Vec<Contender<'_>> {
        vec![serde_query(text, |tune: Queried| json(tune.instruments)), jiter(text, pull)]
    }

    #[derive(serde_query::Deserialize)]
    struct Queried {
        #[query(".instruments")]
        instruments: Vec<Instrument>,
    }

    fn pull(jiter: &mut Jiter<'_>) -> Pulled<Vec<Voice>> {
        let voice = |jiter: &mut Jiter<'_>| {
            let mut voice = Voice::default();
            members!(jiter,
                "name" => voice.name = string(jiter)?,
                "fadeout" => voice.fadeout = integer(jiter)?,
                "global_volume" => voice.global_volume = integer(jiter)?,
                "default_pan" => voice.default_pan = integer(jiter)?,
            );
            Ok(voice)
        };
        let mut all = Vec::new();
        members!(jiter, "instruments" => all = elements(jiter, voice)?);
        Ok(all)
    }
}
