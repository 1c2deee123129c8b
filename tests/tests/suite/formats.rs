//! `Selected` from formats other than JSON.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::net::{IpAddr, SocketAddr};

use json_selection::{OneOrMany, Select, Selected};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use uuid::Uuid;

use crate::serde_types::{Bytes, Via};
use crate::support::assert_has;

fn yaml<T: for<'a> Select<'a>>(text: &str) -> Result<T, serde_yaml_ng::Error> {
    serde_yaml_ng::from_str(text).map(|Selected(value)| value)
}

/// What `value` reads as, from MessagePack and from CBOR.
fn packed<T: for<'a> Select<'a>>(value: &impl Serialize) -> [T; 2] {
    let mut cbor = Vec::new();
    ciborium::into_writer(value, &mut cbor).unwrap();
    let message = rmp_serde::to_vec_named(value).unwrap();
    [rmp_serde::from_slice(&message).unwrap(), ciborium::from_reader(&cbor[..]).unwrap()].map(|Selected(value)| value)
}

#[derive(Debug, PartialEq, Select)]
struct Config {
    v: Option<i32>,
}

#[test]
fn a_tag_is_looked_through() {
    let cbor = |bytes: &[u8]| ciborium::from_reader::<Selected<Config>, _>(bytes).unwrap().0.v;
    assert_eq!([cbor(b"\xd9\xd9\xf7\xa1av\x01"), cbor(b"\xa1av\xc1\x01")], [Some(1); 2]);
    for text in ["--- !Config\nv: 1", "v: !Small 1"] {
        assert_eq!(yaml::<Config>(text).unwrap().v, Some(1));
    }
    #[derive(Debug, PartialEq, Deserialize)]
    struct Plain {
        v: Option<i32>,
    }
    #[derive(Debug, PartialEq, Select)]
    struct All {
        #[select("list.v")]
        each: Vec<u8>,
        #[select("list->size")]
        size: u8,
        list: Vec<Plain>,
        map: BTreeMap<String, String>,
    }
    let all: All = yaml("list: !List [!Item {v: 1}, {v: 2}]\nmap: !Map {k: !Ref x}").unwrap();
    assert_eq!((all.each, all.size, all.list[0].v, &*all.map["k"]), (vec![1, 2], 2, Some(1), "x"));
}

#[test]
fn a_yaml_tag_is_still_there_for_what_asks() {
    #[derive(Debug, PartialEq, Deserialize)]
    enum Shape {
        Circle(u8),
        Dot,
    }
    #[derive(Debug, PartialEq, Select)]
    struct Drawing {
        a: Shape,
        b: Option<Shape>,
        #[select("a")]
        value: Value,
        #[select("a")]
        map: BTreeMap<String, u8>,
        #[select("a.Circle")]
        named: u8,
        #[select("a.Square")]
        other: Option<u8>,
        #[select("[c.Config.v, c.v, c->get('Config').v]")]
        both: Vec<u8>,
    }
    let expected = Drawing {
        a: Shape::Circle(3),
        b: Some(Shape::Dot),
        value: json!({"Circle": 3}),
        map: [("Circle".into(), 3)].into(),
        named: 3,
        other: None,
        both: vec![1; 3],
    };
    assert_eq!(yaml::<Drawing>("a: !Circle 3\nb: !Dot\nc: !Config {v: 1}").unwrap(), expected);
}

#[test]
fn a_fault_under_a_tag_is_not_hidden() {
    #[derive(Debug, PartialEq, Deserialize)]
    struct Plain {
        v: Option<Value>,
        n: Option<u8>,
    }
    assert_has(yaml::<Via<Vec<Plain>>>("[!T {n: 1}, !T {n: oops}]").unwrap_err(), "at [1].n");
    assert_has(yaml::<BTreeMap<String, Config>>("!T {a: {v: oops}}").unwrap_err(), "at a.v");
    assert!(
        yaml::<Config>("!T 5").is_err() && yaml::<Config>("!T [1]").is_err() && yaml::<Via<Plain>>("!T 5").is_err()
    );
    assert_eq!(yaml::<Config>("!v 5").unwrap().v, Some(5));
    assert_eq!(yaml::<Via<BTreeMap<u8, OneOrMany<Plain>>>>("1: !L [{v: 1}, {v: 2}]").unwrap().0[&1].len(), 2);
    assert_eq!(yaml::<Via<Vec<Selected<Config>>>>("[!T {v: 1}]").unwrap().0[0].v, Some(1));
}

#[test]
fn a_yaml_tag_picks_a_derived_variant() {
    #[derive(Debug, PartialEq, Select)]
    enum Shape {
        Dot,
        Circle(u8),
        Boxed(Config),
    }
    let expected = [Shape::Dot, Shape::Dot, Shape::Circle(3), Shape::Boxed(Config { v: Some(1) })];
    assert_eq!(yaml::<Vec<Shape>>("- Dot\n- !Dot\n- !Circle 3\n- !Boxed {v: 1}").unwrap(), expected);
}

#[test]
fn keys_that_read_alike_are_an_error() {
    for text in ["3.1: a\n3.10: b", "1: a\n'1': b"] {
        assert_has(yaml::<BTreeMap<String, String>>(text).unwrap_err(), "two keys");
    }
    assert_eq!(
        yaml::<BTreeMap<String, u8>>("3.1: 1\n200: 2\ntrue: 3").unwrap().keys().collect::<Vec<_>>(),
        ["200", "3.1", "true"]
    );
    assert_eq!(yaml::<BTreeMap<String, u8>>("{1: 1, k: 2, k: 3}").unwrap()["k"], 3);
    assert_eq!(yaml::<Config>("{!A 1: x, v: 1}").unwrap().v, Some(1));
    assert!(yaml::<BTreeMap<String, u8>>("[1, 2]: 1").is_err());
}

#[test]
fn infinity_is_named() {
    assert_has(yaml::<f64>(".inf").unwrap_err(), "infinity or NaN, which JSON does not have");
}

#[test]
fn compact_formats_read_as_serde_reads_them() {
    fn check<T: Serialize + serde::de::DeserializeOwned + PartialEq + Debug>(value: T) {
        packed::<Via<T>>(&value).iter().for_each(|Via(read)| assert_eq!(*read, value));
    }
    let (address, id): (IpAddr, _) = ("10.0.0.1".parse().unwrap(), Uuid::from_u128(u128::MAX - 9));
    check((address, SocketAddr::new("::1".parse().unwrap(), 80), id, OneOrMany::One(id)));
    check(BTreeMap::from([(id, 1), (Uuid::from_u128(7), 2)]));
    check(BTreeMap::from([(address, BTreeMap::from([((1, "a".to_owned()), 2)]))]));
    check((
        BTreeMap::from([(5u128, -5i128)]),
        std::marker::PhantomData::<u8>,
        BTreeMap::from([(1u8, OneOrMany::Many(vec![address]))]),
    ));
    assert_eq!(packed::<u128>(&u128::MAX), [u128::MAX; 2]);
    assert!(ciborium::from_reader::<OneOrMany<Result<u8, u8>>, _>(&b"\xa2bOk\x01cErr\x02"[..]).is_err());

    let map = BTreeMap::from([(id, 1u8)]);
    assert_eq!(packed::<BTreeMap<Uuid, u8>>(&map), [map.clone(), map]);
    assert_eq!(packed::<Via<Bytes>>(&Uuid::nil())[0].0.0, format!("visit_bytes {:?}", [0; 16]));
    assert_eq!(packed::<Via<Value>>(&Uuid::nil())[1].0, json!(vec![0; 16]));
    // Another program may have written them as text.
    for Via(read) in packed::<Via<(IpAddr, Uuid)>>(&(address.to_string(), id)) {
        assert_eq!(read, (address, id));
    }
}
