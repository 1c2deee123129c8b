//! Finds the schema of what an operation answers with.

use super::json::Json;
use super::place::Place;
use super::problem::Problem;
use super::term::Term;
use crate::diagnostic::{excerpt, list};

/// How the media types of JSON Lines end.
const LINES: [&str; 5] = ["ndjson", "jsonl", "jsonlines", "json-lines", "json-seq"];

const EVENTS: &str = "text/event-stream";

/// The responses of one operation.
pub(super) struct Responses<'r> {
    /// What the user calls the operation.
    name: &'r str,
    operation: &'r Place,
    all: Vec<Place>,
    /// OpenAPI 2.0 has one schema for all the media types that the operation produces.
    produces: Vec<&'r str>,
}

impl<'r> Responses<'r> {
    pub(super) fn of(document: &'r Place, operation: &'r Place, name: &'r str) -> Result<Self, Problem> {
        let responses = operation.get("responses").map(|responses| responses.followed()).transpose()?;
        let mut all = responses.as_ref().map(Place::members).unwrap_or_default();
        all.retain(|response| !response.key().starts_with("x-"));
        let produces = operation.json().get("produces").or_else(|| document.json().get("produces"));
        let produces = produces.map_or(&[][..], Json::elements).iter().filter_map(Json::as_name).collect();
        Ok(Responses { name, operation, all, produces })
    }

    /// The schema of the lowest 2xx response that has JSON, or else of a record of the lowest that is a stream.
    pub(super) fn usual(&self) -> Result<Term, Problem> {
        let mut successes: Vec<_> = self.all.iter().filter(|response| response.key().starts_with('2')).collect();
        let mut tried = Vec::new();
        // `2XX` sorts after every code.
        while let Some(lowest) = (0..successes.len()).min_by_key(|&index| successes[index].key()) {
            let response = successes.remove(lowest).followed()?;
            if let Some(body) = self.json(&response) {
                return Ok(Term::At(body));
            }
            // It is the usual answer, and the schema of a later response does not describe it.
            let is_json = media_types(&response).into_iter().any(|media| json_rank(media).is_some());
            tried.push(response);
            if is_json {
                break;
            }
        }
        if let Some(record) = tried.iter().find_map(|response| self.record(response)) {
            return Ok(record);
        }
        let has_body = |response: &&Place| response.followed().is_ok_and(|response| json_body(&response).is_some());
        let help = match self.all.iter().find(has_body).filter(|other| other.key() == "default") {
            Some(default) => format!("for its default response, write `schema = \"{default}\"` with no `operation`"),
            None => "none of its 2xx responses has content".to_owned(),
        };
        Err(self.no_body(&tried, "", help))
    }

    /// The schema of the response with this `status`, or else of its range, or else of the default.
    pub(super) fn with_status(&self, status: &str) -> Result<Term, Problem> {
        let range = format!("{}XX", status.get(..1).unwrap_or_default());
        let named = |key: &str| self.all.iter().find(|response| response.key().eq_ignore_ascii_case(key));
        let Some(response) = [status, &range, "default"].into_iter().find_map(named) else {
            let statuses: Vec<_> = self.all.iter().map(Place::key).collect();
            let help =
                if statuses.is_empty() { "it has none".to_owned() } else { format!("it has {}", list(&statuses)) };
            let message = format!("the operation `{}` has no response for the status `{status}`", excerpt(self.name));
            return Err(Problem::new(message).found_at(self.operation).help(help));
        };
        let (which, response) = (format!(" for the status `{status}`"), response.followed()?);
        // What an operation of OpenAPI 2.0 produces is what it gives when it succeeds.
        let body = if status.starts_with('2') { self.json(&response) } else { json_body(&response) };
        let help = "that response has no content".to_owned();
        body.map(Term::At).or_else(|| self.record(&response)).ok_or_else(|| self.no_body(&[response], &which, help))
    }

    fn json(&self, response: &Place) -> Option<Place> {
        let may_be_json = self.produces.is_empty() || self.produces.iter().any(|media| json_rank(media).is_some());
        json_body(response).filter(|_| may_be_json || response.get("content").is_some())
    }

    fn record(&self, response: &Place) -> Option<Term> {
        match response.get("content") {
            Some(_) => streamed_record(response),
            None => self.produces.iter().find_map(|media| record(media, response)),
        }
    }

    /// The problem that none of `responses` has a schema for JSON. `help` is for when they have no content at all.
    fn no_body(&self, responses: &[Place], which: &str, help: String) -> Problem {
        let mut offered: Vec<_> = responses.iter().flat_map(media_types).collect();
        if self.produces.iter().all(|media| json_rank(media).is_none()) {
            offered.extend_from_slice(&self.produces);
        }
        let help = match offered.iter().find(|media| json_rank(media).is_some() || is_stream(media)) {
            Some(media) if is_stream(media) => {
                format!("its `{}` has no schema for a record; use `sample`", excerpt(media))
            }
            Some(_) => "its JSON has no schema; use `sample`".to_owned(),
            None if !offered.is_empty() => format!("it answers with {}", list(&offered)),
            None => help,
        };
        let message = format!("the operation `{}` has no JSON body{which}", excerpt(self.name));
        Problem::new(message).found_at(self.operation).help(help)
    }
}

fn media_types(message: &Place) -> Vec<&str> {
    message.json().get("content").map_or(&[][..], Json::members).iter().map(|(media, _)| media.as_str()).collect()
}

/// The schema of the JSON in a response, or in the body of a request.
pub(super) fn json_body(message: &Place) -> Option<Place> {
    let Some(content) = message.get("content") else {
        return message.get("schema").filter(|schema| schema.json().text("type") != Some("file"));
    };
    let candidate = |media: &Place| Some((json_rank(media.key())?, media.get("schema")?));
    content.members().iter().filter_map(candidate).min_by_key(|(rank, _)| *rank).map(|(_, schema)| schema)
}

/// The schema of one record of the stream in such a message. JSON Lines come before events.
pub(super) fn streamed_record(message: &Place) -> Option<Term> {
    let content = message.get("content")?.members();
    let among = |events: bool| {
        let mut content = content.iter().filter(|media| (essence(media.key()) == EVENTS) == events);
        content.find_map(|media| record(media.key(), &media.followed().ok()?))
    };
    among(false).or_else(|| among(true))
}

/// The schema of one record, if `media` is a stream of them, as `described`.
fn record(media: &str, described: &Place) -> Option<Term> {
    let whole = || {
        let schema = described.get("schema")?;
        let array = schema.followed().ok().filter(|array| array.json().text("type").is_none_or(|name| name == "array"));
        array.and_then(|array| array.get("items")).filter(|items| items.json().is_object()).or(Some(schema))
    };
    let record = described.get("itemSchema").or_else(whole).filter(|_| is_stream(media))?;
    // Such a schema describes the stream's text, and says nothing of a record.
    let is_text = |schema: &Place| matches!(schema.json().text("type"), Some("string" | "file"));
    let record = Term::At(Some(record).filter(|record| !record.followed().is_ok_and(|end| is_text(&end)))?);
    let data = (essence(media) == EVENTS).then(|| record.member("data")).flatten();
    data.and_then(|data| content(&data, 0)).or(Some(record))
}

/// What the `contentSchema`s of a string say of the JSON in it. `depth` unions and `allOf`s are around it.
fn content(text: &Term, depth: usize) -> Option<Term> {
    const MAX_DEPTH: usize = 4;
    let each = |terms: &[Term]| terms.iter().filter_map(|term| content(term, depth)).collect::<Vec<_>>();
    match text {
        Term::Anything | Term::Tags(_) => None,
        Term::Partial(term) => content(term, depth),
        Term::Any(terms) => Term::any(each(terms)),
        Term::All(terms) => each(terms).into_iter().reduce(|all, term| all.and(&term)),
        Term::At(place) => {
            let chain = place.chain().ok()?;
            chain.iter().for_each(Place::track);
            let parts = ["allOf", "oneOf", "anyOf"]
                .iter()
                .filter_map(|key| chain.last()?.get(key))
                .flat_map(|list| list.elements());
            let inner = parts.filter(|_| depth < MAX_DEPTH).filter_map(|part| content(&Term::At(part), depth + 1));
            chain.iter().find_map(|link| link.get("contentSchema")).map(Term::At).or_else(|| Term::any(inner.collect()))
        }
    }
}

/// A media type without its parameters, in lower case.
fn essence(media: &str) -> String {
    media.split(';').next().unwrap_or_default().trim().to_ascii_lowercase()
}

fn is_stream(media: &str) -> bool {
    let media = essence(media);
    media == EVENTS || LINES.iter().any(|end| media.ends_with(end))
}

/// Whether a media type may be JSON. The lowest number is the plainest.
fn json_rank(media: &str) -> Option<u8> {
    match essence(media).as_str() {
        "application/json" => Some(u8::from(media.contains(';'))),
        "application/problem+json" => Some(4),
        media if media.ends_with("+json") || media.ends_with("/json") => Some(2),
        "*/*" | "application/*" => Some(3),
        _ => None,
    }
}
