//! `solve`, `check`, `info` and `translate`.
