//! Measures what reading allocates, and the resident memory of streaming a gigabyte.

use std::io::{self, Read};
use std::time::Instant;

use fastrand::Rng;
use json_selection::{Select, Selection, selection};
use json_selection_bench::documents::RECORD;
use json_selection_bench::documents::made::status;
use serde_json::json;

const STREAM_BYTES: usize = 1 << 30;

static POST: Selection = selection!("id user: user.screen_name");
static COUNT: Selection = selection!("$.search_metadata.count");
static IDS: Selection = selection!("$.statuses.id");

selection!(struct Post = "id user: user.screen_name", types(id: u64, user: String));
selection!(struct Book<'a> = "title year: publication.year", types(title: &'a str, year: u16));

fn main() {
    // Streams come first, since the peak of resident memory never falls.
    println!("| 1 GiB through | records | MB/s | peak resident memory |\n| --- | ---: | ---: | ---: |");
    stream("`apply_lines`", Generated::lines(), |input| POST.apply_lines(input).map(Result::unwrap).count());
    stream("`apply_array`", Generated::array(), |input| POST.apply_array(input).map(Result::unwrap).count());
    stream("`from_lines`", Generated::lines(), |input| Post::from_lines(input).map(Result::unwrap).count());
    stream("`from_array`", Generated::array(), |input| Post::from_array(input).map(Result::unwrap).count());

    println!("\n| job | document | allocations | peak bytes |\n| --- | ---: | ---: | ---: |");
    allocations("a borrowing struct", RECORD, |text| assert_eq!(Book::from_json(text).unwrap().year, 1965));
    for count in [100, 10_000] {
        let rng = &mut Rng::with_seed(1);
        let posts: Vec<_> = (0..count).map(|_| status(rng)).collect();
        let text = json!({"statuses": posts, "search_metadata": {"count": count}}).to_string();
        allocations("one number", &text, |text| assert!(COUNT.apply_json(text).unwrap().errors.is_empty()));
        allocations(&format!("{count} ids"), &text, |text| assert!(IDS.apply_json(text).unwrap().errors.is_empty()));
    }
}

fn allocations(job: &str, text: &str, run: impl FnOnce(&str)) {
    let used = allocation_counter::measure(|| run(text));
    println!("| {job} | {} | {} | {} |", text.len(), used.count_total, used.bytes_max);
}

fn stream(name: &str, input: Generated, run: impl FnOnce(Generated) -> usize) {
    let (start, expected) = (Instant::now(), input.records);
    assert_eq!(run(input), expected);
    let speed = STREAM_BYTES as f64 / 1e6 / start.elapsed().as_secs_f64();
    println!("| {name} | {expected} | {speed:.0} | {} |", peak_resident().unwrap_or_else(|| "not known here".into()));
}

/// As Linux reports it.
fn peak_resident() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim().strip_suffix(" kB")?;
    Some(format!("{:.1} MB", kibibytes.parse::<f64>().ok()? * 1024.0 / 1e6))
}

/// A gigabyte of posts that is never held: one block of them, over and over.
struct Generated {
    block: Vec<u8>,
    /// What is left of the piece that is being read.
    piece: io::Cursor<Vec<u8>>,
    blocks_left: usize,
    last: Option<Vec<u8>>,
    records: usize,
}

impl Generated {
    fn lines() -> Self {
        Self::new("", "\n", "")
    }

    fn array() -> Self {
        Self::new("[", ",\n", "]")
    }

    fn new(open: &str, separator: &str, close: &str) -> Self {
        const POSTS: usize = 50;
        let rng = &mut Rng::with_seed(1);
        let block = (0..POSTS).map(|_| format!("{}{separator}", status(rng))).collect::<String>().into_bytes();
        let blocks_left = STREAM_BYTES.div_ceil(block.len());
        let last = Some(format!("{}{close}", status(rng)).into_bytes());
        Generated { block, piece: io::Cursor::new(open.into()), blocks_left, last, records: blocks_left * POSTS + 1 }
    }
}

impl Read for Generated {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.piece.position() == self.piece.get_ref().len() as u64 {
            let next = if self.blocks_left > 0 { Some(self.block.clone()) } else { self.last.take() };
            self.blocks_left = self.blocks_left.saturating_sub(1);
            self.piece = io::Cursor::new(next.unwrap_or_default());
        }
        self.piece.read(buffer)
    }
}
