//! Measures what reading allocates, and the resident memory of streaming a gigabyte.

mod streams;
mod worst;

use fastrand::Rng;
use json_selection::{Select, Selection, selection};
use json_selection_bench::documents::RECORD;
use json_selection_bench::documents::made::status;
use serde_json::json;

static COUNT: Selection = selection!("$.search_metadata.count");
static IDS: Selection = selection!("$.statuses.id");

selection!(struct Book<'a> = "title year: publication.year", types(title: &'a str, year: u16));

fn main() {
    // Streams come first, since the peak of resident memory never falls.
    streams::run();

    println!("\n| job | document | allocations | peak bytes |\n| --- | ---: | ---: | ---: |");
    allocations("a borrowing struct", RECORD, |text| assert_eq!(Book::from_json(text).unwrap().year, 1965));
    for count in [100, 10_000] {
        let rng = &mut Rng::with_seed(1);
        let posts: Vec<_> = (0..count).map(|_| status(rng)).collect();
        let text = json!({"statuses": posts, "search_metadata": {"count": count}}).to_string();
        allocations("one number", &text, |text| assert!(COUNT.apply_json(text).unwrap().errors.is_empty()));
        allocations(&format!("{count} ids"), &text, |text| assert!(IDS.apply_json(text).unwrap().errors.is_empty()));
    }
    worst::run();
}

fn allocations(job: &str, text: &str, run: impl FnOnce(&str)) {
    let used = allocation_counter::measure(|| run(text));
    println!("| {job} | {} | {} | {} |", text.len(), used.count_total, used.bytes_max);
}
