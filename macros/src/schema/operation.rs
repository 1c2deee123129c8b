//! Finds an operation of an OpenAPI document, and the JSON that it answers with.

use super::json::Json;
use super::place::Place;
use super::problem::Problem;
use crate::diagnostic::{did_you_mean, excerpt, list};

const METHODS: [&str; 9] = ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];

struct Operation {
    /// `GET /pets/{id}`
    route: String,
    /// Every reference on the way to it.
    way: Vec<Place>,
    /// It, or why its `$ref` leads nowhere.
    place: Result<Place, Problem>,
}

pub(super) fn is_openapi(json: &Json) -> bool {
    ["openapi", "swagger"].iter().any(|key| json.get(key).and_then(Json::as_name).is_some())
}

/// The schema of what the operation `name` answers with.
pub(super) fn body(document: &Place, name: &str) -> Result<Place, Problem> {
    if !is_openapi(document.json()) {
        return Err(Problem::new(format!("`{document}` is not an OpenAPI document, so it has no operations"))
            .help("remove `operation`; a pointer, as in `\"file.json#/$defs/Name\"`, picks a part of a JSON Schema"));
    }
    let operation = find(document, name)?;
    let responses = operation.get("responses").map(|responses| responses.followed()).transpose()?;
    let responses = responses.as_ref().map(Place::members).unwrap_or_default();
    // OpenAPI 2.0 has one schema for all the media types that the operation produces.
    let produces = operation.json().get("produces").or_else(|| document.json().get("produces"));
    let produces: Vec<_> = produces.map_or(&[][..], Json::elements).iter().filter_map(Json::as_name).collect();
    let may_be_json = produces.is_empty() || produces.iter().any(|media| json_rank(media).is_some());

    let mut successes: Vec<_> = responses.iter().filter(|response| response.key().starts_with('2')).collect();
    let mut offered: Vec<String> = Vec::new();
    // `2XX` sorts after every code.
    while let Some(lowest) = (0..successes.len()).min_by_key(|&index| successes[index].key()) {
        let response = successes.remove(lowest).followed()?;
        if let Some(body) = json_body(&response).filter(|_| may_be_json || response.get("content").is_some()) {
            return Ok(body);
        }
        let content = response.json().get("content").map_or(&[][..], Json::members);
        offered.extend(content.iter().map(|(media, _)| media.clone()));
        // It is the usual answer, and the schema of a later response does not describe it.
        if content.iter().any(|(media, _)| json_rank(media).is_some()) {
            break;
        }
    }

    let mut offered: Vec<_> = offered.iter().map(String::as_str).collect();
    if !may_be_json {
        offered.extend_from_slice(&produces);
    }
    let other =
        responses.iter().find(|response| response.followed().is_ok_and(|response| json_body(&response).is_some()));
    let help = match other.filter(|other| other.key() == "default") {
        _ if offered.iter().any(|media| json_rank(media).is_some()) => {
            "its JSON has no schema; use `sample`".to_owned()
        }
        _ if !offered.is_empty() => format!("it answers with {}", list(&offered)),
        Some(default) => format!("for its default response, write `schema = \"{default}\"` with no `operation`"),
        None => "none of its 2xx responses has content".to_owned(),
    };
    Err(Problem::new(format!("the operation `{}` has no JSON body", excerpt(name))).found_at(&operation).help(help))
}

/// The schema of the JSON in a response, or in the body of a request.
pub(super) fn json_body(message: &Place) -> Option<Place> {
    let Some(content) = message.get("content") else {
        return message.get("schema").filter(|schema| schema.json().text("type") != Some("file"));
    };
    let candidate = |media: &Place| Some((json_rank(media.key())?, media.get("schema")?));
    content.members().iter().filter_map(candidate).min_by_key(|(rank, _)| *rank).map(|(_, schema)| schema)
}

/// Whether a media type may be JSON. The lowest number is the plainest.
fn json_rank(media: &str) -> Option<u8> {
    match media.split(';').next()?.trim().to_ascii_lowercase().as_str() {
        "application/json" => Some(u8::from(media.contains(';'))),
        "application/problem+json" => Some(4),
        media if media.ends_with("+json") || media.ends_with("/json") => Some(2),
        "*/*" | "application/*" => Some(3),
        _ => None,
    }
}

/// The operation with this `operationId`, or this method and path.
fn find(document: &Place, name: &str) -> Result<Place, Problem> {
    let route = name.trim().split_once(' ').map(|(method, path)| format!("{} {}", method.to_uppercase(), path.trim()));
    let (operations, unread) = operations(document)?;
    let mut found =
        operations.iter().filter(|operation| operation.id() == Some(name) || route.as_ref() == Some(&operation.route));
    let Some(first) = found.next() else { return Err(unknown(document, name, &operations, unread)) };
    if let Some(second) = found.find(|other| other.place != first.place) {
        return Err(Problem::new(format!("`{document}` has more than one operation `{}`", excerpt(name)))
            .help(format!("name it by its path: `{}` or `{}`", first.route, second.route)));
    }
    first.way.iter().for_each(Place::track);
    first.place.clone()
}

/// The operations, and the first problem that may hide one.
fn operations(document: &Place) -> Result<(Vec<Operation>, Option<Problem>), Problem> {
    let paths = document.get("paths").map(|paths| paths.followed()).transpose()?;
    let (mut operations, mut unread) = (Vec::new(), None);
    for path in paths.as_ref().map(Place::members).unwrap_or_default() {
        let items = path.chain().unwrap_or_else(|problem| {
            unread.get_or_insert(problem);
            vec![path.clone()]
        });
        for method in METHODS {
            let Some(written) = items.iter().find_map(|item| item.get(method)) else { continue };
            let mut way = items.clone();
            let place = written.chain().map(|mut chain| {
                way.append(&mut chain);
                way.last().unwrap_or(&written).clone()
            });
            unread = unread.or_else(|| place.as_ref().err().cloned());
            operations.push(Operation { route: format!("{} {}", method.to_uppercase(), path.key()), way, place });
        }
    }
    Ok((operations, unread))
}

impl Operation {
    fn id(&self) -> Option<&str> {
        self.place.as_ref().ok()?.json().get("operationId")?.as_name()
    }
}

fn unknown(document: &Place, name: &str, operations: &[Operation], unread: Option<Problem>) -> Problem {
    let is_route = name.starts_with('/') || name.contains(" /");
    let names: Vec<_> =
        operations.iter().map(|operation| operation.id().filter(|_| !is_route).unwrap_or(&operation.route)).collect();
    // The right path, with another method or none.
    let path = name.rsplit(' ').next();
    let same_path: Vec<_> =
        names.iter().copied().filter(|route| is_route && route.rsplit(' ').next() == path).collect();
    Problem {
        message: format!("`{document}` has no operation `{}`", name.replace(char::is_control, " ")),
        note: unread.map(|problem| format!("not all of it could be searched: {}", problem.message)),
        help: match same_path.is_empty() {
            true => did_you_mean(name, &names, "its operations are"),
            false => Some(format!("that path has {}", list(&same_path))),
        },
    }
}
