//! The largest that the limits allow still compiles, and runs.

use json_selection::{json_path, json_select, selection};

macro_rules! times_64 {
    ($call:ident, $start:literal, $open:literal, $inner:literal, $close:literal) => {
        times_64!(@[x x x x x x] $call, $start, [$open], $inner, [$close])
    };
    (@[x $($more:tt)*] $call:ident, $start:literal, [$($open:tt)*], $inner:literal, [$($close:tt)*]) => {
        times_64!(@[$($more)*] $call, $start, [$($open)* $($open)*], $inner, [$($close)* $($close)*])
    };
    (@[] $call:ident, $start:literal, [$($open:tt)*], $inner:literal, [$($close:tt)*]) => {
        $call!(concat!($start, $($open,)* $inner, $($close,)*))
    };
}

macro_rules! standard {
    ($($source:tt)*) => { json_path!($($source)*, spec = "rfc9535") };
}

fn main() {
    let objects = "{\"a\":".repeat(128) + "1" + &"}".repeat(128);
    let arrays = "[".repeat(128) + "1" + &"]".repeat(128);
    assert!(times_64!(selection, "", "a {", "a", "}").apply_json(&objects).unwrap().errors.is_empty());
    assert_eq!(times_64!(selection, "$", ".a.a", "", "").apply_json(&objects).unwrap().value.unwrap(), 1);
    assert_eq!(times_64!(selection, "", "$.a->echo(", "1", ")").apply_json(&objects).unwrap().value.unwrap(), 1);
    assert_eq!(times_64!(json_path, "$", "[@][:]", "", "").select_json(&arrays).unwrap(), [1]);
    assert_eq!(times_64!(standard, "$", "..*..[0, 1]", "", "").select_json("[[1]]").unwrap().len(), 0);
    assert_eq!(times_64!(standard, "$", "[0, 'a'][?@]", "", "").select_json(&arrays).unwrap(), [1]);
    assert_eq!(times_64!(standard, "$", "[?@.*", "", " && $]").select_json(&arrays).unwrap().len(), 1);
    assert_eq!(times_64!(json_select, "", ":has(", "number", ")").select_json(&arrays).unwrap().len(), 65);
}
