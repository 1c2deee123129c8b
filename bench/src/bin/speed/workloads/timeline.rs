//! The same four fields as of the hundred posts, of twenty in an array.

use json_selection_bench::race::Contender;

use super::selected;
pub use super::twitter::Status;
use crate::contenders::{formats, json};

selected! {
    Vec<Post>;
    Post = "id text user: user.screen_name retweets: retweet_count",
    types(id: u64, text: String, user: String, retweets: u32);
}

fn derived(text: &str) -> Vec<Contender<'_>> {
    formats(text, |statuses: Vec<Status>| statuses, json)
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::contenders::pulled::{elements, jiter};
    use crate::contenders::serde_query;
    use crate::workloads::twitter::peers::{QueriedStatus, post};

    pub fn all(text: &str) -> Vec<Contender<'_>> {
        vec![serde_query::<Vec<QueriedStatus>>(text, json), jiter(text, |jiter| elements(jiter, post))]
    }
}
