//! Four fields of each record of a log.

use json_selection_bench::race::Contender;
use serde::{Deserialize, Serialize};

use super::selected;
use crate::contenders::{formats, json};

selected! {
    Vec<Request>;
    Request = "level path status duration_ms", types(level: String, path: String, status: u16, duration_ms: f64);
}

#[derive(Deserialize, Serialize)]
pub struct Entry {
    level: String,
    path: String,
    status: u16,
    duration_ms: f64,
}

fn derived(text: &str) -> Vec<Contender<'_>> {
    formats(text, |entries: Vec<Entry>| entries, json)
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::contenders::pulled::{Jiter, Pulled, elements, integer, jiter, members, string};
    use crate::contenders::serde_query;

    pub fn all(text: &str) -> Vec<Contender<'_>> {
        vec![serde_query::<Vec<Queried>>(text, json), jiter(text, pull)]
    }

    #[derive(serde_query::Deserialize, serde::Serialize)]
    struct Queried {
        #[query(".level")]
        level: String,
        #[query(".path")]
        path: String,
        #[query(".status")]
        status: u16,
        #[query(".duration_ms")]
        duration_ms: f64,
    }

    fn pull(jiter: &mut Jiter<'_>) -> Pulled<Vec<Request>> {
        let request = |jiter: &mut Jiter<'_>| {
            let mut request = Request::default();
            members!(jiter,
                "level" => request.level = string(jiter)?,
                "path" => request.path = string(jiter)?,
                "status" => request.status = integer(jiter)?,
                "duration_ms" => request.duration_ms = jiter.next_float()?,
            );
            Ok(request)
        };
        elements(jiter, request)
    }
}
