//! The released `runtime/`, as `extract.rs` takes it from the history.

include!(concat!(env!("OUT_DIR"), "/lib.rs"));
