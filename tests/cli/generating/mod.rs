//! `gen`, `theory` and the `sgen` program.
