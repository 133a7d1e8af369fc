//! The commands that the docs and every `--help` show do work, and the docs' links lead somewhere.

mod help;
mod pages;
mod script;
