//! The constants of the branching rule. They change the size of the tree, never the answer.
//!
//! They were found by coordinate descent on the node counts of unsatisfiable random formulas.
//! Weights and factors are fractions of 65,536.

use super::gates;
use super::program::{Group, Layout};

#[derive(Clone, Copy, Debug)]
pub(super) struct Tuning {
    /// How often pressure is computed for one choice.
    pub(super) rounds: u16,
    /// The most sweeps of one propagation.
    pub(super) sweeps: u16,
    /// The weight of a false literal.
    pub(super) falsified: u16,
    /// The weight of a free literal in the first round.
    pub(super) start: u16,
    /// The least weight of a free literal, at least 256.
    pub(super) least: u16,
    /// What is added to both pressures before they are multiplied.
    pub(super) base: u16,
    /// Scales pressure into the range of 16 bits.
    pub(super) gain: u16,
    /// For pairs, the most pressure that counts; for groups, the mean weight of a free literal.
    pub(super) level: u16,
    /// For pairs, the factor that is left under great opposite pressure.
    pub(super) damped: u16,
}

impl Tuning {
    pub(super) fn of(layout: &Layout, variables: usize) -> Self {
        match layout {
            Layout::Pairs(_) => Self {
                rounds: 2,
                sweeps: 12,
                falsified: 54_000,
                start: 6_000,
                least: 1_350,
                base: 733,
                gain: 45_000,
                level: 43_200,
                damped: 26_000,
            },
            Layout::Groups(groups) => {
                let _ = variables;
                let main = groups
                    .iter()
                    .max_by_key(|group| group.leaves.len())
                    .expect("a formula without constraints is laid out as pairs");
                let main: &Group = main;
                let t = Self {
                    rounds: 2,
                    sweeps: 6,
                    falsified: 65_535,
                    start: 14_000,
                    least: 1_440,
                    base: 833,
                    gain: 5_461,
                    level: 10_833,
                    damped: 0,
                };
                match (main.is_clauses(), gates::width(&main.gates)) {
                    (true, ..=4) => t,
                    (true, 5) => Self {
                        rounds: 1,
                        base: 2250,
                        gain: 8192,
                        ..t
                    },
                    (true, _) => Self {
                        rounds: 1,
                        base: 1500,
                        gain: 27648,
                        ..t
                    },
                    (false, ..=4) => Self {
                        start: 12598,
                        level: 8666,
                        base: 925,
                        gain: 8192,
                        least: 1000,
                        sweeps: 10,
                        ..t
                    },
                    (false, _) => Self {
                        start: 12962,
                        base: 3375,
                        gain: 9830,
                        least: 1000,
                        sweeps: 8,
                        ..t
                    },
                }
            }
        }
    }
}
