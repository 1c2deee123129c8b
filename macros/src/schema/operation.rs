//! Finds an operation or a webhook of an OpenAPI document.

use syn::LitStr;

use super::place::Place;
use super::problem::Problem;
use super::recognise::is_openapi;
use super::response::{Responses, json_body, streamed_record};
use super::term::Term;
use crate::diagnostic::{did_you_mean, excerpt, list};

const METHODS: [&str; 9] = ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];

struct Operation {
    /// `GET /pets/{id}`, or `POST petAdded` for a webhook.
    route: String,
    is_webhook: bool,
    /// Every reference on the way to it.
    way: Vec<Place>,
    /// It, or why its `$ref` leads nowhere.
    place: Result<Place, Problem>,
}

/// The schema of what the operation `name` answers with, or of what the webhook `name` sends.
pub(super) fn body(document: &Place, name: &LitStr, status: Option<&LitStr>) -> syn::Result<Term> {
    let (text, at_name) = (name.value(), |problem: Problem| problem.at(name));
    let Operation { place, is_webhook, .. } = find(document, &text).map_err(at_name)?;
    let operation = place.map_err(at_name)?;
    match (is_webhook, status) {
        (true, Some(status)) => {
            Err(Problem::new(format!("`{}` is a webhook, whose request has no status", excerpt(&text)))
                .help("remove `status`")
                .at(status))
        }
        (true, None) => request(&operation, &text).map_err(at_name),
        (false, status) => {
            let responses = Responses::of(document, &operation, &text).map_err(at_name)?;
            match status {
                Some(status) => responses.with_status(&status.value()).map_err(|problem| problem.at(status)),
                None => responses.usual().map_err(at_name),
            }
        }
    }
}

/// The schema of the JSON that a `webhook` sends.
fn request(webhook: &Place, name: &str) -> Result<Term, Problem> {
    // OpenAPI 2.0 has it among the parameters.
    let parameters = webhook.get("parameters").as_ref().map(Place::elements).unwrap_or_default();
    let mut parameters = parameters.iter().filter_map(|parameter| parameter.followed().ok());
    let message = webhook.get("requestBody").map(|body| body.followed()).transpose()?;
    let message = message.or_else(|| parameters.find(|parameter| parameter.json().text("in") == Some("body")));
    let body = message.and_then(|message| json_body(&message).map(Term::At).or_else(|| streamed_record(&message)));
    body.ok_or_else(|| Problem::new(format!("the webhook `{}` has no JSON body", excerpt(name))).found_at(webhook))
}

/// The operation with this `operationId`, or this method and path; or else the webhook with that id or name.
fn find(document: &Place, name: &str) -> Result<Operation, Problem> {
    if !is_openapi(document.json()) {
        return Err(Problem::new(format!("`{document}` is not an OpenAPI document, so it has no operations"))
            .help("remove `operation`; a pointer, as in `\"file.json#/$defs/Name\"`, picks a part of a JSON Schema"));
    }
    let route = name.trim().split_once(' ').map(|(method, path)| format!("{} {}", method.to_uppercase(), path.trim()));
    let (mut all, mut unread) = (Vec::new(), None);
    for list in ["paths", "x-ms-paths", "webhooks", "x-webhooks"] {
        let mut operations = operations(document, list, &mut unread)?;
        let is_meant = |operation: &Operation| operation.id() == Some(name) || route.as_ref() == Some(&operation.route);
        // Its own name says which webhook is meant, even where another has that id.
        let is_named = |operation: &Operation| operation.webhook_name() == Some(name);
        let test: &dyn Fn(&Operation) -> bool = if operations.iter().any(is_named) { &is_named } else { &is_meant };
        let Some(index) = operations.iter().position(test) else {
            all.append(&mut operations);
            continue;
        };
        let first = operations.remove(index);
        if let Some(second) = operations.iter().find(|other| test(other) && other.place != first.place) {
            return Err(Problem::new(format!("`{document}` has more than one operation `{}`", excerpt(name)))
                .help(format!("name it by its path: `{}` or `{}`", first.route, second.route)));
        }
        first.way.iter().for_each(Place::track);
        return Ok(first);
    }
    Err(unknown(document, name, &all, unread))
}

/// The operations under the key `list`. `unread` gets the first problem that may hide one.
fn operations(document: &Place, list: &str, unread: &mut Option<Problem>) -> Result<Vec<Operation>, Problem> {
    let paths = document.get(list).map(|paths| paths.followed()).transpose()?;
    let (mut operations, is_webhook) = (Vec::new(), list.ends_with("webhooks"));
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
            *unread = unread.take().or_else(|| place.as_ref().err().cloned());
            operations.push(Operation {
                route: format!("{} {}", method.to_uppercase(), path.key()),
                is_webhook,
                way,
                place,
            });
        }
    }
    Ok(operations)
}

impl Operation {
    fn webhook_name(&self) -> Option<&str> {
        self.route.split_once(' ').map(|(_, name)| name).filter(|_| self.is_webhook)
    }

    fn id(&self) -> Option<&str> {
        self.place.as_ref().ok()?.json().get("operationId")?.as_name()
    }
}

fn unknown(document: &Place, name: &str, operations: &[Operation], unread: Option<Problem>) -> Problem {
    let is_route = name.starts_with('/') || name.contains(" /");
    let mut names = Vec::new();
    for operation in operations {
        let id = operation.id().filter(|_| !is_route);
        names.extend(operation.webhook_name());
        names.extend(id.or((!operation.is_webhook).then_some(&operation.route)));
    }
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
