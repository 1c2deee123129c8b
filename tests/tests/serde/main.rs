//! `#[select(serde)]`, with serde as the oracle: types with both derives get valid texts and mutations of them, and
//! both readers must give the same value, or both refuse.

#![allow(dead_code, reason = "values are compared by their `Debug`")]

mod beyond;
mod document;
mod enums;
mod flatten;
mod generics;
mod oracle;
mod structs;
