//! The `hardsat` command line.

fn main() {}
