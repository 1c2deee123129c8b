use json_selection::selection;

fn main() {
    let _ = selection!("year = publication.year");
    let _ = selection!("title // the name");
    let _ = selection!("adult: age > 17");
    let _ = selection!("name ... on Dog { breed }");
    let _ = selection!("$..id");
}
