//! The two ways in which constraints are stored for the kernels.

mod groups;
mod pairs;

pub(super) use groups::{BLOCK, Builder, Group};
pub(super) use pairs::{Pair, Pairs, Visit};

pub(super) enum Layout {
    /// No clause has more than three literals: each literal gathers from its own list.
    Pairs(Pairs),
    /// Anything else: each constraint is visited once and adds to all of its literals.
    Groups(Vec<Group>),
}
