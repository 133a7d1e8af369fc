//! What every solver must do, seen through the public interface.

mod conformance;
mod formulas;
mod limits;
mod names;
mod prefix;
mod repeatability;
