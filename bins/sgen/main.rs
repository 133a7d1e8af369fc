//! The command line of the sgen generator.

fn main() {}
