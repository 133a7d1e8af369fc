//! The commands that the docs and every `--help` show.
