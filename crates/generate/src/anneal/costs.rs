//! What it costs for two variables to be group-mates, given the earlier partitions.

use crate::combinatorics::binomial;
use crate::partition::Partition;

/// The cost of sharing a group again. No gain in cycles that one swap can make outweighs it.
const SHARED: i64 = 1 << 32;

/// A cost that changes as pairs of variables become group-mates and cease to be.
pub(super) trait Cost {
    /// Whether a pair's cost depends on the other pairs, so that a refused swap must be undone.
    const HAS_STATE: bool = false;

    /// How much the cost rises when `a` and `b` become mates.
    fn join(&mut self, a: usize, b: usize) -> i64;

    /// How much it falls when they cease to be.
    #[inline]
    fn part(&mut self, a: usize, b: usize) -> i64 {
        self.join(a, b)
    }
}

/// One for each earlier partition in which two mates share a group too.
pub(super) struct SharedPairs {
    memberships: Vec<Vec<usize>>,
}

impl SharedPairs {
    pub(super) fn new(earlier: &[&Partition]) -> Self {
        Self {
            memberships: earlier
                .iter()
                .map(|partition| partition.membership())
                .collect(),
        }
    }

    /// The cost if each group were spread evenly over the groups of each earlier partition.
    pub(super) fn unavoidable(&self, partition: &Partition) -> i64 {
        let groups = partition.len();
        let spread = |members: &[usize]| {
            let (each, more) = (members.len() / groups, members.len() % groups);
            groups * binomial(each, 2) + more * each
        };
        (self.memberships.len() * partition.groups().map(spread).sum::<usize>()) as i64
    }
}

impl Cost for SharedPairs {
    #[inline]
    fn join(&mut self, a: usize, b: usize) -> i64 {
        self.memberships
            .iter()
            .map(|group| i64::from(group[a] == group[b]))
            .sum()
    }
}

/// One for each cycle through four groups: two of the first partition, called *rows*, that both
/// meet two of the new one.
pub(super) struct Cycles {
    row: Vec<usize>,
    rows: usize,
    /// For each two rows, how many pairs of mates have one variable in each.
    bridges: Vec<u16>,
}

impl Cycles {
    pub(super) fn new(first: &Partition) -> Self {
        let rows = first.len();
        Self {
            row: first.membership(),
            rows,
            bridges: vec![0; rows * rows],
        }
    }

    #[inline]
    fn bridges(&mut self, a: usize, b: usize) -> Option<&mut u16> {
        let (a, b) = (self.row[a], self.row[b]);
        (a != b).then(|| &mut self.bridges[a.min(b) * self.rows + a.max(b)])
    }
}

impl Cost for Cycles {
    const HAS_STATE: bool = true;

    #[inline]
    fn join(&mut self, a: usize, b: usize) -> i64 {
        self.bridges(a, b).map_or(SHARED, |count| {
            *count += 1;
            i64::from(*count - 1)
        })
    }

    #[inline]
    fn part(&mut self, a: usize, b: usize) -> i64 {
        self.bridges(a, b).map_or(SHARED, |count| {
            *count -= 1;
            i64::from(*count)
        })
    }
}

/// A cost for mates that are few steps apart, where a step joins two variables that share a
/// group in one of the first two partitions.
pub(super) struct Nearness {
    variables: usize,
    /// For each two variables, an index into [`Nearness::COSTS`].
    nearness: Vec<u8>,
}

impl Nearness {
    /// For more than three steps, for three, for two, and for a group shared once and twice.
    const COSTS: [i64; 5] = [0, 1, 10, SHARED, 2 * SHARED];

    pub(super) fn new(first: &Partition, second: &Partition) -> Self {
        let variables = first.variables();
        let partitions = [first, second].map(|partition| {
            (
                partition.membership(),
                partition.groups().collect::<Vec<_>>(),
            )
        });
        let mut nearness = vec![0_u8; variables * variables];
        for (start, near) in nearness.chunks_exact_mut(variables).enumerate() {
            let mut frontier = vec![start];
            for level in [3, 2, 1] {
                for variable in std::mem::take(&mut frontier) {
                    for (membership, groups) in &partitions {
                        for &mate in groups[membership[variable]] {
                            if near[mate] == 0 {
                                near[mate] = level;
                                frontier.push(mate);
                            } else if level == 3 {
                                near[mate] += 1;
                            }
                        }
                    }
                }
            }
        }
        Self {
            variables,
            nearness,
        }
    }
}

impl Cost for Nearness {
    #[inline]
    fn join(&mut self, a: usize, b: usize) -> i64 {
        Self::COSTS[usize::from(self.nearness[a * self.variables + b])]
    }
}
