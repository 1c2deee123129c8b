use json_selection::{Select, selection};

#[derive(Select)]
enum NoTag {
    Circle { radius: f64 },
    Square { side: f64 },
}

#[derive(Select)]
#[select(tag = "type", untagged)]
enum Both {
    A,
}

#[derive(Select)]
#[select(tag = kind)]
enum Bare {
    A,
}

#[derive(Select)]
#[select(tag = "$('type')")]
enum Constant {
    A,
}

#[derive(Select)]
#[select(tag = "t", content = "c")]
enum Adjacent {
    A(u8),
}

#[derive(Select)]
#[select(tag = "type")]
struct NotAnEnum {}

#[derive(Select)]
#[select(tag = "titel", sample = "book.json")]
enum Sampled {
    #[select("$.publication")]
    Dune { yaer: u16 },
}

#[derive(Select)]
#[select(tag = "type")]
enum Scalar {
    #[select("payload")]
    Push { size: u8 },
    #[select(other)]
    Other(String),
}

selection!(enum Generated = "id");

fn main() {}
