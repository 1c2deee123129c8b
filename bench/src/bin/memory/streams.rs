//! The resident memory of streaming a gigabyte.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::time::Instant;

use fastrand::Rng;
use json_selection::{ErrorKind, Select, Selection, selection};
use json_selection_bench::documents::made::status;

const GIGABYTE: usize = 1 << 30;

static POST: Selection = selection!("id user: user.screen_name");

selection!(struct Post = "id user: user.screen_name", types(id: u64, user: String));
selection!(struct Item = "$.data.items { id user: user.screen_name }", types(id: u64, user: String));
selection!(struct Entry = "$->entries { key id: value.id }", types(key: String, id: u64));

/// The peak never falls, so each row's covers those before it too.
pub fn run() {
    println!("| 1 GiB through | records | MB/s | peak resident memory |\n| --- | ---: | ---: | ---: |");
    let lines = || Generated::default().records("\n");
    let array = || Generated::default().text("[").records(",\n").text("]");
    row("`apply_lines`", lines(), |input| POST.apply_lines(input).map(Result::unwrap).count());
    row("`apply_array`", array(), |input| POST.apply_array(input).map(Result::unwrap).count());
    row("`from_lines`", lines(), |input| Post::from_lines(input).map(Result::unwrap).count());
    row("`from_array`", array(), |input| Post::from_array(input).map(Result::unwrap).count());
    let documents = Generated::default().records("");
    row("`from_documents`", documents, |input| Post::from_documents(input).map(Result::unwrap).count());

    let items = |sibling: Generated| sibling.text(r#","data":{"items":["#).records(",").text("]}}");
    let read = |input| Item::from_array(input).map(Result::unwrap).count();
    let array = Generated::default().text(r#"{"other":["#).posts(",").text("]");
    row("`from_array` in an object, after an array of 1 GiB", items(array), read);
    let string = Generated::default().text(r#"{"other":""#).gigabyte_of(r"café au lait\n".repeat(4096)).text("\"");
    row("`from_array` in an object, after a string of 1 GiB", items(string), read);

    let object = Generated::default().text(r#"{"key":"#).records(r#","key":"#).text("}");
    row("`from_array`, the members of an object", object, |input| Entry::from_array(input).map(Result::unwrap).count());
    let events = |before: Generated| before.text("\n\ndata: ").records("\n\nevent: post\ndata: ");
    let read = |input| Post::from_events(input).map(Result::unwrap).count();
    row("`from_events`", events(Generated::default()), read);
    let line = |start| Generated::default().text(start).gigabyte_of("café au lait ".repeat(4096));
    row("`from_events`, after a comment of 1 GiB", events(line(":")), read);
    let refuse_one = |input| {
        let mut posts = Post::from_events(input).max_record_bytes(64 << 10);
        assert_eq!(posts.next().and_then(Result::err).map(|error| error.kind()), Some(ErrorKind::TooLarge));
        posts.map(Result::unwrap).count()
    };
    row("`from_events`, after an oversized event of 1 GiB", events(line("data:")), refuse_one);
    let lines = Generated::default().gigabyte_of("data: café au lait\n".repeat(4096));
    row("`from_events`, after an oversized event of 1 GiB in short lines", events(lines), refuse_one);
}

fn row(name: &str, input: Generated, run: impl FnOnce(Generated) -> usize) {
    let bytes: usize = input.pieces.iter().map(|piece| piece.text.len() * piece.times).sum();
    let (start, expected) = (Instant::now(), input.records);
    assert_eq!(run(input), expected);
    let speed = bytes as f64 / 1e6 / start.elapsed().as_secs_f64();
    println!("| {name} | {expected} | {speed:.0} | {} |", peak_resident().unwrap_or_else(|| "not known here".into()));
}

/// As Linux reports it.
fn peak_resident() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim().strip_suffix(" kB")?;
    Some(format!("{:.1} MB", kibibytes.parse::<f64>().ok()? * 1024.0 / 1e6))
}

/// A text that is never held: a few pieces, some of them over and over.
#[derive(Default)]
struct Generated {
    pieces: VecDeque<Piece>,
    /// How much of the first piece has been read.
    offset: usize,
    /// How many records are there to be streamed.
    records: usize,
}

struct Piece {
    text: String,
    times: usize,
}

impl Generated {
    const POSTS: usize = 50;

    fn text(mut self, text: &str) -> Self {
        self.pieces.push_back(Piece { text: text.to_owned(), times: 1 });
        self
    }

    fn gigabyte_of(mut self, text: String) -> Self {
        self.pieces.push_back(Piece { times: GIGABYTE.div_ceil(text.len()), text });
        self
    }

    /// A gigabyte of posts.
    fn posts(self, separator: &str) -> Self {
        let rng = &mut Rng::with_seed(1);
        let first = status(rng).to_string();
        self.text(&first).gigabyte_of((0..Self::POSTS).map(|_| format!("{separator}{}", status(rng))).collect())
    }

    /// The same, as the records of the stream.
    fn records(self, separator: &str) -> Self {
        let all = self.posts(separator);
        Generated { records: 1 + Self::POSTS * all.pieces.back().expect("posts").times, ..all }
    }
}

impl Read for Generated {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(piece) = self.pieces.front_mut() else { return Ok(0) };
        let count = (&piece.text.as_bytes()[self.offset..]).read(buffer)?;
        self.offset += count;
        if self.offset == piece.text.len() {
            (self.offset, piece.times) = (0, piece.times - 1);
            if piece.times == 0 {
                self.pieces.pop_front();
            }
        }
        Ok(count)
    }
}
