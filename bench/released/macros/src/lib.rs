//! The released `macros/`, as `extract.rs` takes it from the history.

include!(concat!(env!("OUT_DIR"), "/lib.rs"));
