use json_selection::Select;

#[derive(Select)]
enum State {}

#[derive(Select)]
#[select(rename_all = "camel")]
struct Row {}

#[derive(Select)]
#[select("year")]
struct Mixed {
    #[select("publication.year")]
    year: u16,
}

fn main() {}
