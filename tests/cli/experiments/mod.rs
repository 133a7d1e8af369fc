//! `curve`, `compare` and `run`.
