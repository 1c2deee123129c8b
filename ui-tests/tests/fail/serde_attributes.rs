use json_selection::Select;

#[derive(Select)]
#[select(serde)]
#[serde(remote = "Far")]
struct Remote { n: u8 }

#[derive(Select)]
#[select(serde, rename_all = "camelCase")]
struct Both { n: u8 }

#[derive(Select)]
#[select("n: a.b", serde)]
struct Named { n: u8 }

#[derive(Select)]
#[select(serde)]
struct Fields {
    #[serde(renam = "b")] a: u8,
    #[serde(rename = "c")] b: u8,
    c: u8,
    #[serde(with = "x", deserialize_with = "y")] d: u8,
    #[serde(flatten = "yes")] e: u8,
}

#[derive(Select)]
#[select(serde)]
#[serde(transparent)]
struct Wide { a: u8, b: u8 }

#[derive(Select)]
#[select(serde)]
#[serde(tag = "t")]
enum Variants {
    Tuple(u8, u8),
    Clash { t: u8 },
    #[select(when = "x")] Ours,
    #[serde(other)] Data(u8),
    #[serde(untagged)] Any(u8),
    Late,
}

fn main() {}
