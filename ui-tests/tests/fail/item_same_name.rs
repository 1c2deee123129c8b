use json_selection::selection;

selection!(struct User = "userId user_id");
selection!(struct Map = "a_b { x } a { b { y } }");

fn main() {}
