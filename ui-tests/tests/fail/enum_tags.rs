use json_selection::Select;

#[derive(Select)]
#[select(tag = "type", rename_all = "lowercase")]
enum Twice {
    Push,
    #[select(when = "push")]
    Shove,
    #[select(other)]
    Unknown,
    #[select(other)]
    Stranger,
}

#[derive(Select)]
#[select(tag = "type")]
enum Marks {
    #[select(when = 1.5)]
    Float,
    #[select(when = "a", other)]
    Both,
    #[select(other = true)]
    Valued,
    #[select("ping")]
    Ping,
    #[select(rename = "pong")]
    Pong,
    #[select(parse)]
    Id(u8),
}

#[derive(Select)]
#[select(untagged)]
enum Untagged {
    #[select(when = "a")]
    A(u8),
    #[select(other)]
    B,
}

fn main() {}
