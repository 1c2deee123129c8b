//! Tests of whole expansions, run outside of the compiler.

mod robustness;
mod schemas;
mod snapshots;
mod stand_ins;
