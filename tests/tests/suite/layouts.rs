//! The reader remembers how records are laid out, and reads a large array in batches. Neither may change an answer.

use fastrand::Rng;
use json_selection::{Error, ErrorKind, Select};
use serde_json::Value;

#[derive(Select, Debug, PartialEq)]
struct Record {
    id: u32,
    name: Option<String>,
    #[select("user.login")]
    login: Option<String>,
    #[select("user.id")]
    user: Option<Value>,
    tags: Option<Vec<Tag>>,
}

#[derive(Select, Debug, PartialEq)]
struct Tag {
    name: String,
}

/// How one document writes its records: the keys in their order, and what stands around the punctuation.
struct Style {
    keys: Vec<&'static str>,
    colon: &'static str,
    indent: &'static str,
}

impl Style {
    fn new(rng: &mut Rng) -> Self {
        let long = "a_key_that_is_long_enough_to_reach_the_second_half_of_a_run";
        let mut keys = vec!["id", "name", "user", "tags", "idx", "nam", "other", long];
        rng.shuffle(&mut keys);
        let indent = ["", " ", "\t", "        ", "                                  "][rng.usize(..5)];
        Style { keys, colon: [":", ": ", " : "][rng.usize(..3)], indent }
    }

    fn object(&self, rng: &mut Rng, keys: &[&str]) -> String {
        let mut keys = keys.to_vec();
        let (at, other) = (rng.usize(..keys.len()), rng.usize(..keys.len()));
        match rng.u8(..60) {
            0 => drop(keys.remove(at)),
            1 => keys.insert(at, keys[other]),
            2 => keys.swap(at, other),
            3 => keys[at] = ["\\u0069d", "ie", "Name", "logim", ""][rng.usize(..5)],
            _ => {}
        }
        let member = |key: &&str| {
            let value = match *key {
                "user" | "other" => self.object(rng, &["login", "id", "x"]),
                "tags" => format!(
                    "[{}]",
                    (0..rng.u8(..3)).map(|_| self.object(rng, &["name", "id"])).collect::<Vec<_>>().join(",")
                ),
                "id" | "\\u0069d" => rng.u32(..).to_string(),
                _ => format!("\"{}\"", ["", "a\\n", "é", "\\\",\\\"id\\\":1}"][rng.usize(..4)].repeat(rng.usize(..4))),
            };
            format!("{}\"{key}\"{}{value}", self.indent, self.colon)
        };
        format!("{{{}{}}}", keys.iter().map(member).collect::<Vec<_>>().join(","), self.indent)
    }
}

/// The record with one ASCII byte changed or dropped, which may leave it JSON or not.
fn damaged(rng: &mut Rng, record: &str) -> String {
    let (at, _) = record.char_indices().filter(|(_, char)| char.is_ascii()).nth(rng.usize(..record.len() / 2)).unwrap();
    let at = if rng.bool() { at } else { record[at..].find([',', ':', '}']).unwrap() + at };
    format!("{}{}{}", &record[..at], ["", ",", ":", "}", "\"", " ", "x", "1"][rng.usize(..8)], &record[at + 1..])
}

/// A record as read by way of a `Value`, which involves no layout. An error is its kind and its pointer.
fn fresh(record: &str) -> Result<Record, (ErrorKind, String)> {
    let value: Value = serde_json::from_str(record).map_err(|_| (ErrorKind::Syntax, String::new()))?;
    Record::from_value(&value).map_err(|error| plain(error, ""))
}

fn plain(error: Error, prefix: &str) -> (ErrorKind, String) {
    (error.kind(), error.pointer().strip_prefix(prefix).expect("the element's own pointer").to_owned())
}

#[test]
fn records_that_almost_repeat_read_as_each_does_alone() {
    let (mut good, mut bad) = (0, 0);
    for seed in 0..24 {
        let rng = &mut Rng::with_seed(seed);
        let style = Style::new(rng);
        let record = |_| {
            let record = style.object(rng, &style.keys);
            if rng.u8(..25) == 0 { damaged(rng, &record) } else { record }
        };
        let records: Vec<String> = (0..500).map(record).collect();
        let lines = records.join("\n");
        assert_eq!(Record::from_lines(lines.as_bytes()).count(), records.len());
        for (record, streamed) in records.iter().zip(Record::from_lines(lines.as_bytes())) {
            assert_eq!(streamed.map_err(|error| plain(error, "")), fresh(record), "seed {seed}: {record}");
            assert_eq!(
                Record::from_json(record).map_err(|error| plain(error, "")),
                fresh(record),
                "seed {seed}: {record}"
            );
        }

        let (sound, broken): (Vec<&str>, Vec<&str>) =
            records.iter().map(String::as_str).partition(|record| serde_json::from_str::<Value>(record).is_ok());
        let array = format!("[{}]", sound.join(", "));
        assert!(array.len() > 32 << 10, "it is read in batches");
        let batched = Vec::<Result<Record, Error>>::from_json(&array).unwrap();
        assert_eq!(batched, Box::<Vec<Result<Record, Error>>>::from_json(&array).map(|whole| *whole).unwrap());
        assert_eq!(batched.len(), sound.len());
        for (index, (record, read)) in sound.iter().zip(batched).enumerate() {
            assert_eq!(
                read.map_err(|error| plain(error, &format!("/{index}"))),
                fresh(record),
                "seed {seed}: {record}"
            );
        }
        for record in broken.iter().take(4) {
            let text = format!("[{}, {record}]", sound.join(", "));
            let is_json = serde_json::from_str::<Value>(&text).is_ok();
            assert_eq!(Vec::<Result<Record, Error>>::from_json(&text).is_ok(), is_json, "seed {seed}: {record}");
        }
        (good, bad) = (good + sound.len(), bad + broken.len());
    }
    assert!(good > 10_000 && bad > 100, "{good} sound and {bad} broken");
}
