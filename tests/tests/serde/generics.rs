//! Type parameters, `bound` and lifetimes.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::fmt::{Debug, Display};
use std::marker::PhantomData;
use std::ops::Range;
use std::str::FromStr;

use json_selection::Select;
use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer};

use crate::oracle::{agree, both};
use crate::structs::Point;

#[derive(Debug)]
struct Marker;

trait Api {
    type Id: Debug;
}

impl Api for Marker {
    type Id = u8;
}

fn parsed<'de, T: FromStr<Err: Display>, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
}

#[test]
fn parameters() {
    both! {
        struct Page<T, const N: usize = 2> { items: Vec<T>, next: Option<T>, #[serde(skip)] room: PhantomData<[u8; N]> }
        struct Id<T> { id: u8, marker: Option<PhantomData<T>>, #[serde(skip, default = "Option::default")] cache: Option<T> }
        #[serde(bound = "")]
        struct Unbound<T> { id: Id<T> }
        #[serde(bound(deserialize = "T: Deserialize<'de>", serialize = "T: Copy"))]
        struct Stated<T> { value: T, page: Option<Page<T>> }
        #[serde(bound = "T: DeserializeOwned + Default")]
        struct Owned<T> { #[serde(default)] value: T }
        struct Parsed<T> { #[serde(deserialize_with = "parsed", bound = "T: FromStr<Err: Display>")] value: T }
        struct Associated<A: Api> { id: A::Id, ids: Vec<A::Id> }
        struct Keyed<K: Ord, V> { map: BTreeMap<K, V>, range: Option<Range<V>> }
        #[serde(untagged)]
        enum Either<A, B> { Left(A), Right(B) }
        #[serde(tag = "t")]
        enum Reply<T, E> where T: Debug { Done(T), #[serde(skip)] Failed(E) }
        #[serde(default)]
        #[derive(Default)]
        struct Defaulted<T> { value: T }
        #[serde(from = "Vec<T>")]
        struct Last<T>(Option<T>);
    }
    impl<T> From<Vec<T>> for Last<T> {
        fn from(mut all: Vec<T>) -> Self {
            Last(all.pop())
        }
    }
    agree! {
        Page<Point>: r#"{"items":[{"x":1}],"next":{"x":2}}"#;
        Page<Option<u8>>: r#"{"items":[null],"next":null}"#;
        Unbound<Marker>: r#"{"id":{"id":1,"marker":null}}"#;
        Stated<Point>: r#"{"value":{"x":1},"page":{"items":[]}}"#;
        (Owned<u8>, Parsed<std::net::Ipv4Addr>, Defaulted<u8>, Last<u8>): r#"[{"value":1},{"value":"127.0.0.1"},{},[1,2]]"#;
        Associated<Marker>: r#"{"id":1,"ids":[2]}"#;
        Keyed<u8, u8> where sees_last: r#"{"map":{"1":2},"range":{"start":1,"end":2}}"#;
        Either<u8, Either<Point, f64>>: "1", "1.0", r#"{"x":1}"#;
        Reply<Point, Marker>: r#"{"t":"Done","x":1}"#;
    }
}

both! {
    struct Lent<'a> { name: &'a str, nick: Option<&'a str>, #[serde(borrow)] text: Cow<'a, str> }
    struct Kept<'a> { text: Cow<'a, str>, all: Vec<Cow<'a, str>>, maybe: Option<Cow<'a, str>> }
    struct Mixed<'a, 'b> { #[serde(borrow = "'a")] lent: Lent<'a>, kept: Vec<Kept<'b>> }
    struct Bytes<'a> { #[serde(borrow)] bytes: Cow<'a, [u8]>, numbers: Cow<'a, [u8]> }
    #[serde(tag = "t")]
    enum Message<'a> { #[serde(borrow)] Lent(Lent<'a>), Own { name: &'a str } }
    struct Others<'a> { id: u8, #[serde(flatten, borrow)] rest: HashMap<&'a str, &'a str> }
    #[serde(try_from = "&str")]
    struct Length(u8);
}

impl TryFrom<&str> for Length {
    type Error = std::num::TryFromIntError;

    fn try_from(text: &str) -> Result<Self, Self::Error> {
        text.len().try_into().map(Length)
    }
}

#[test]
fn lifetimes() {
    agree! {
        Mixed: r#"{"lent":{"name":"a","nick":"b","text":"c\n"},"kept":[{"text":"d","all":["e"],"maybe":"f"}]}"#;
        Message: r#"{"t":"Lent","name":"a","text":"c"}"#, r#"{"t":"Own","name":"a"}"#;
        Bytes: r#"{"bytes":"a\n","numbers":[1]}"#;
        Length: r#""abc""#;
    }
}

#[test]
fn only_what_serde_would_borrow_is_borrowed() {
    let kept: Kept<'static> = Kept::from_json(&r#"{"text": "a", "all": ["b"]}"#.to_owned()).unwrap();
    assert!(matches!((kept.text, &kept.all[0]), (Cow::Owned(_), Cow::Owned(_))));
    assert_eq!(Kept::from_lines(&br#"{"text": "a", "all": []}"#[..]).next().unwrap().unwrap().text, "a");
    assert!(matches!(Lent::from_json(r#"{"name": "a", "text": "b"}"#).unwrap().text, Cow::Borrowed("b")));
    assert_eq!(Others::from_json(r#"{"a": "b", "id": 1}"#).unwrap().rest, HashMap::from([("a", "b")]));
}
