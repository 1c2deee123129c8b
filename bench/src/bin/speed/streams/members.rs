//! The members of an object and wrapped elements, against the same records in a plain array.

use json_selection::Select;
use json_selection_bench::race::Heat;

use super::drained;
use crate::options::Options;
use crate::table::Table;
use crate::workloads::{log, timeline};

/// The same records in each container.
struct Held {
    array: String,
    /// A copy for each way to read it.
    objects: [String; 2],
    hits: String,
}

impl Held {
    fn new(records: &[String]) -> Self {
        let joined =
            |each: fn((usize, &String)) -> String| Vec::from_iter(records.iter().enumerate().map(each)).join(",");
        let object = format!(r#"{{"all":{{{}}}}}"#, joined(|(index, record)| format!(r#""id-{index:06}":{record}"#)));
        Held {
            array: format!(r#"{{"all":[{}]}}"#, records.join(",")),
            objects: [object.clone(), object],
            hits: format!(r#"{{"all":[{}]}}"#, joined(|(_, record)| format!(r#"{{"_source":{record}}}"#))),
        }
    }
}

#[derive(Select)]
#[select("$.all")]
struct Element<T>(T);

#[derive(Select)]
#[select("$.all->values")]
struct Member<T>(T);

#[derive(Select)]
#[select("$.all->entries")]
struct Entry<T> {
    key: String,
    value: T,
}

impl<T> Entry<T> {
    fn value(self) -> T {
        drop(std::hint::black_box(self.key));
        self.value
    }
}

#[derive(Select)]
#[select("$.all._source")]
struct Hit<T>(T);

fn heat<'h, T: for<'a> Select<'a> + serde::Serialize + 'h>(name: &str, held: &'h Held) -> Heat<'h> {
    let Held { array, objects: [values, entries], hits } = held;
    let contenders = vec![
        drained("an array", || Element::<T>::from_array(array.as_bytes()).map(|read| read.map(|read| read.0))),
        drained("`->values`", || Member::<T>::from_array(values.as_bytes()).map(|read| read.map(|read| read.0))),
        drained("`->entries`", || Entry::<T>::from_array(entries.as_bytes()).map(|read| read.map(Entry::value))),
        drained("wrapped", || Hit::<T>::from_array(hits.as_bytes()).map(|read| read.map(|read| read.0))),
    ];
    Heat::new(format!("{name}, members"), contenders)
}

pub fn run(log: &[String], posts: &[String], options: &Options) {
    let (log, posts) = (&Held::new(log), &Held::new(posts));
    Table::new("paths", options).race([heat::<log::Request>("log", log), heat::<timeline::Post>("posts", posts)]);
}
