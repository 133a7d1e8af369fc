//! The constants of the branching rule. They change the size of the tree, never the answer.
//!
//! They were found by coordinate descent on the node counts of unsatisfiable random formulas.
//! Weights and factors are fractions of 65,536.

use super::gates;
use super::layout::Group;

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
    /// For pairs, the percentage of the variables, most frequent first, that the last round visits.
    pub(super) candidates: u16,
    /// The percentage of a first weight that goes by how often the literal's negation occurs.
    pub(super) prior: u16,
}

/// Random clauses of up to three literals, near their threshold.
const SHORT: Tuning = Tuning {
    rounds: 2,
    sweeps: 8,
    falsified: 54_000,
    start: 6_000,
    least: 1_200,
    base: 1_100,
    gain: 45_000,
    level: 33_333,
    damped: 26_000,
    candidates: 75,
    prior: 90,
};

/// Clauses of four literals. The other long constraints differ from it in a few values.
const LONG: Tuning = Tuning {
    rounds: 2,
    sweeps: 5,
    falsified: 65_535,
    start: 14_000,
    least: 1_440,
    base: 833,
    gain: 5_461,
    level: 10_833,
    damped: 0,
    candidates: 100,
    prior: 90,
};

/// For pairs, opposite pressure lowers a weight until it reaches this.
pub(super) const SLACK: u16 = 24_000;

/// Where many clauses are binary, implications run in long chains.
const SWEEPS_FOR_CHAINS: u16 = 24;

impl Tuning {
    /// `counts` says how often each literal occurs.
    pub(super) fn of(groups: &[Group], counts: &[u32], is_short: bool) -> Self {
        let mut tuning = match groups.iter().max_by_key(|group| group.leaves.len()) {
            Some(main) if !is_short => Self::of_long(main),
            _ => Self::of_short(counts),
        };
        let binary = groups.iter().filter(|group| group.stride == 2);
        if 4 * binary.map(Group::len).sum::<usize>() > groups.iter().map(Group::len).sum() {
            tuning.sweeps = SWEEPS_FOR_CHAINS;
        }
        tuning
    }

    fn of_short(counts: &[u32]) -> Self {
        let literals = counts.len() as u64;
        let total: u64 = counts.iter().map(|&count| u64::from(count)).sum();
        let squares: u64 = counts.iter().map(|&count| u64::from(count).pow(2)).sum();
        // By chance alone, the variance of the counts would equal their mean.
        let is_regular = 4 * (literals * squares - total * total) < literals * total;
        // That is a ratio above 5.
        let is_dense = 2 * total > 15 * literals;
        if is_dense {
            Self {
                falsified: 45_000,
                start: 4_000,
                least: 256,
                level: 20_833,
                candidates: if is_regular { 100 } else { SHORT.candidates },
                ..SHORT
            }
        } else if is_regular {
            Self {
                falsified: 43_200,
                least: 1_687,
                level: 20_000,
                damped: 24_074,
                candidates: 100,
                ..SHORT
            }
        } else {
            SHORT
        }
    }

    fn of_long(main: &Group) -> Self {
        match (main.is_clauses(), gates::width(&main.gates)) {
            (true, ..=4) => LONG,
            (true, 5) => Self {
                rounds: 1,
                sweeps: 4,
                base: 2_250,
                gain: 8_192,
                ..LONG
            },
            (true, _) => Self {
                rounds: 1,
                sweeps: 3,
                base: 1_500,
                gain: 27_648,
                prior: 50,
                ..LONG
            },
            (false, ..=4) => Self {
                sweeps: 6,
                start: 12_598,
                least: 1_000,
                base: 925,
                gain: 8_192,
                level: 8_666,
                ..LONG
            },
            (false, _) => Self {
                sweeps: 4,
                start: 12_962,
                least: 1_000,
                base: 3_375,
                gain: 9_830,
                prior: 0,
                ..LONG
            },
        }
    }

    /// The first weight of each literal, given how often its negation occurs.
    pub(super) fn starts(&self, counts: &[u32]) -> Vec<u16> {
        let total = counts
            .iter()
            .map(|&count| u64::from(count))
            .sum::<u64>()
            .max(1);
        let (start, prior) = (u64::from(self.start), u64::from(self.prior));
        let weight = |&count: &u32| {
            let by_count = start * u64::from(count) * counts.len() as u64 / total;
            ((prior * by_count + (100 - prior) * start) / 100).clamp(256, 4 * start) as u16
        };
        counts.iter().map(weight).collect()
    }
}
