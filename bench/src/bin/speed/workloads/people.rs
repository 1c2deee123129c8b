//! Four fields of each of a thousand people.

use json_selection_bench::race::Contender;
use serde::{Deserialize, Serialize};

use super::selected;
use crate::contenders::{formats, json};

selected! {
    Vec<Contact>;
    Contact = "$.result { id name email admin }", types(id: u32, name: String, email: String, admin: bool);
}

#[derive(Deserialize)]
struct Reply {
    result: Vec<Person>,
}

#[derive(Deserialize, Serialize)]
struct Person {
    id: u32,
    name: String,
    email: String,
    admin: bool,
}

fn derived(text: &str) -> Vec<Contender<'_>> {
    formats(text, |reply: Reply| reply.result, json)
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::contenders::pulled::{Jiter, Pulled, elements, integer, jiter, members, string};
    use crate::contenders::serde_query;

    pub fn all(text: &str) -> Vec<Contender<'_>> {
        vec![serde_query(text, |reply: Queried| json(reply.people)), jiter(text, pull)]
    }

    #[derive(serde_query::Deserialize)]
    struct Queried {
        #[query(".result")]
        people: Vec<Person>,
    }

    fn pull(jiter: &mut Jiter<'_>) -> Pulled<Vec<Contact>> {
        let contact = |jiter: &mut Jiter<'_>| {
            let mut contact = Contact::default();
            members!(jiter,
                "id" => contact.id = integer(jiter)?,
                "name" => contact.name = string(jiter)?,
                "email" => contact.email = string(jiter)?,
                "admin" => contact.admin = jiter.next_bool()?,
            );
            Ok(contact)
        };
        let mut all = Vec::new();
        members!(jiter, "result" => all = elements(jiter, contact)?);
        Ok(all)
    }
}
