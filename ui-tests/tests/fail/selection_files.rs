use json_selection::selection;

fn main() {
    let _ = selection!(file = "nowhere.selection");
    let _ = selection!(file = "typo.selection");
    let _ = selection!(file = "latin1.selection");
}
