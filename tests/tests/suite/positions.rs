use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashSet, LinkedList, VecDeque};
use std::rc::Rc;
use std::sync::Arc;

use json_selection::{ErrorKind, Select, Selected};
use serde::Deserialize;

use crate::item::read;
use crate::support::assert_has;

#[test]
fn a_newtype_reads_as_its_field() {
    #[derive(Debug, PartialEq, Select)]
    struct Login(#[select("user.login")] String);
    #[derive(Debug, PartialEq, Select)]
    struct Id(uuid::Uuid);
    #[derive(Debug, PartialEq, Select)]
    struct Maybe(Option<u8>);
    #[derive(Debug, PartialEq, Select)]
    struct Tree(Vec<Tree>);
    #[derive(Debug, PartialEq, Select)]
    struct Holder(#[select("gone")] Maybe);
    assert_eq!(read(r#"[{"user": {"login": "a"}}]"#), Ok(vec![Login("a".into())]));
    assert_eq!(read::<Vec<Login>>(r#"[{"user": {}}]"#).unwrap_err().pointer(), "/0/user/login");
    assert_eq!(read(r#""00000000-0000-0000-0000-000000000007""#), Ok(Id(uuid::Uuid::from_u128(7))));
    assert_eq!(read("{}"), Ok(Holder(Maybe(None))));
    assert_eq!(read("[[], [[]]]"), Ok(Tree(vec![Tree(vec![]), Tree(vec![Tree(vec![])])])));
}

#[derive(Debug, PartialEq, Select)]
pub struct Candle(u64, #[select(parse)] f64, #[select(skip)] bool, Option<u8>, #[select("$->size")] usize);

#[test]
fn a_tuple_struct_reads_by_position() {
    assert_eq!(
        read(r#"[[1000, "0.25"], [1, 2, "x", 3, {}, "more"]]"#),
        Ok(vec![Candle(1000, 0.25, false, None, 2), Candle(1, 2.0, false, Some(3), 6)])
    );
    for (text, kind, pointer) in [
        ("[1]", ErrorKind::Missing, "/1"),
        (r#""12""#, ErrorKind::WrongType, ""),
        (r#"{"0": 1}"#, ErrorKind::WrongType, ""),
    ] {
        let error = read::<Candle>(text).unwrap_err();
        assert_eq!((error.kind(), &*error.pointer()), (kind, pointer));
    }
}

#[test]
fn named_fields_may_select_from_an_array() {
    #[derive(Debug, PartialEq, Select)]
    struct Row {
        #[select("$->get(0)")]
        time: u8,
        #[select("$->last.v")]
        value: u8,
    }
    #[derive(Debug, PartialEq, Select)]
    struct Keyed {
        #[select("$->size")]
        size: u8,
        v: Vec<u8>,
    }
    json_selection::selection!(#[derive(Debug, PartialEq)] struct Generated = "size: $->size");
    assert_eq!(read(r#"[[1, {"v": 2}]]"#), Ok(vec![Row { time: 1, value: 2 }]));
    assert_has(read::<Keyed>(r#"[{"v": 2}]"#).unwrap_err(), "`Vec<_>`");
    assert_has(read::<Generated>("[1]").unwrap_err(), "`Vec<_>`");
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Select, Deserialize)]
struct User {
    #[select("profile.name")]
    name: Option<String>,
}

#[test]
fn select_passes_through_every_standard_container() {
    macro_rules! check {
        ($($ty:ty),*) => {$({
            #[derive(Debug, Select)]
            #[allow(dead_code)]
            struct Field($ty);
            assert_has(format!("{:?}", Field::from_json(r#"[{"profile": {"name": "a"}}]"#).unwrap()), r#"Some("a")"#);
        })*};
    }
    check!(
        VecDeque<User>,
        LinkedList<User>,
        BinaryHeap<User>,
        BTreeSet<User>,
        HashSet<User>,
        Box<[User]>,
        [User; 1],
        (User,)
    );
    check!(
        Rc<[User]>,
        Arc<[User]>,
        Vec<Rc<User>>,
        Option<Option<[Arc<User>; 1]>>,
        Cow<'static, [User]>,
        Vec<std::sync::Mutex<User>>
    );

    #[derive(Debug, PartialEq, Select)]
    struct Mixed<T: serde::de::DeserializeOwned> {
        pair: (u8, char, User),
        owned: Vec<(Cow<'static, str>, User)>,
        boxed: Box<(Cow<'static, str>, std::cmp::Reverse<User>)>,
        wrapped: (uuid::Uuid, Selected<User>),
        generic: VecDeque<T>,
    }
    let user = r#"{"profile": {"name": "a"}}"#;
    let text = format!(
        r#"{{"pair": [1, "c", {user}], "owned": [["k", {user}]], "boxed": ["k", {user}], "wrapped": ["{}", {user}], "generic": [{user}]}}"#,
        uuid::Uuid::nil()
    );
    let mixed: Mixed<User> = read(&text).unwrap();
    let users = [&mixed.pair.2, &mixed.owned[0].1, &mixed.boxed.1.0, &mixed.wrapped.1, &mixed.generic[0]];
    assert_eq!(users.map(|user| user.name.as_deref()), [Some("a"); 5]);
}

#[test]
fn lengths_are_checked() {
    assert_eq!(read::<(User, u8)>("[5]").unwrap_err().pointer(), "/0");
    assert_eq!(read::<[User; 1]>("[{}, 5]").unwrap_err().pointer(), "");
    for text in ["[[{}]]", "[[{}, {}, {}]]"] {
        for error in [read::<Vec<[User; 2]>>(text).unwrap_err(), read::<Vec<(User, User)>>(text).unwrap_err()] {
            assert_eq!((error.kind(), &*error.pointer()), (ErrorKind::InvalidValue, "/0"));
        }
    }
}

#[test]
fn containers_of_static_text_still_compile() {
    type Text = Cow<'static, str>;
    #[derive(Debug, PartialEq, Select)]
    struct Owned {
        pair: (Cow<'static, str>, u8),
        queue: VecDeque<Text>,
        twice: Option<Option<(Text, u8)>>,
        nested: BTreeMap<String, Vec<[Text; 1]>>,
        shared: Rc<u8>,
        both: Option<(Cow<'static, str>, Text, Option<Text>)>,
        serdes: Option<Result<(Cow<'static, str>, uuid::Uuid), String>>,
    }
    let owned: Owned = read(r#"{"pair": ["a", 1], "queue": ["b"], "twice": null, "nested": {}, "shared": 2}"#).unwrap();
    assert_eq!((&*owned.pair.0, &*owned.queue[0], owned.twice, *owned.shared), ("a", "b", Some(None), 2));
}
