//! The rules for groups with any quota, on counters.

use super::groups::Groups;
use super::tree::{Rules, Status};
use hardsat_formula::Lit;

const FREE: u8 = 2;

/// One block of bytes, so that a copy is one allocation: for each group, how many more of its
/// members must be struck and how many chosen; then for each item 0 if struck, 1 if chosen, or
/// [`FREE`]. Between moves the two counts of a group are both zero or both positive.
#[derive(Clone)]
pub(super) struct Tally(Box<[u8]>);

pub(super) struct Counts(Groups);

impl Counts {
    pub(super) fn new(groups: Groups) -> Self {
        Self(groups)
    }

    /// Gives a free item its value, and notes each group that can take no more of that value.
    #[inline]
    fn assign(
        &self,
        wanted: &mut [[u8; 2]],
        item: usize,
        value: u8,
        full: &mut Vec<(usize, u8)>,
    ) -> bool {
        self.0.homes[item].iter().all(|&home| {
            let counts = &mut wanted[home];
            let Some(left) = counts[usize::from(value)].checked_sub(1) else {
                return false;
            };
            counts[usize::from(value)] = left;
            if left == 0 && *counts != [0, 0] {
                full.push((home, value));
            }
            true
        })
    }
}

impl Rules for Counts {
    type State = Tally;

    fn literals(&self) -> &[Lit] {
        &self.0.literals
    }

    fn root(&self) -> Tally {
        let counts = self
            .0
            .groups
            .iter()
            .flat_map(|group| [group.members.len() - group.quota, group.quota]);
        let values = self.0.literals.iter().map(|_| FREE);
        Tally(counts.map(|count| count as u8).chain(values).collect())
    }

    fn state_bytes(&self) -> usize {
        2 * self.0.groups.len() + self.0.literals.len()
    }

    fn decide(&self, tally: &mut Tally, item: usize, chosen: bool) -> Status {
        let (wanted, values) = tally.0.split_at_mut(2 * self.0.groups.len());
        let wanted = wanted.as_chunks_mut().0;
        let mut full = Vec::with_capacity(32);
        values[item] = chosen.into();
        if !self.assign(wanted, item, chosen.into(), &mut full) {
            return Status::Refuted;
        }
        while let Some((group, value)) = full.pop() {
            for &item in &self.0.groups[group].members {
                if values[item] == FREE {
                    values[item] = 1 - value;
                    if !self.assign(wanted, item, 1 - value, &mut full) {
                        return Status::Refuted;
                    }
                }
            }
        }
        self.status(tally)
    }

    fn status(&self, tally: &Tally) -> Status {
        let (wanted, values) = tally.0.split_at(2 * self.0.groups.len());
        // This grows with the ways to complete a group, and is greatest for one that is complete.
        let ways = |&[struck, chosen]: &[u8; 2]| {
            let (struck, chosen) = (u32::from(struck), u32::from(chosen));
            (struck * chosen + struck + chosen).wrapping_sub(1) << 16
        };
        let keys = wanted
            .as_chunks()
            .0
            .iter()
            .zip(0..)
            .map(|(counts, group)| ways(counts) | group);
        let members = &self.0.groups[usize::from(keys.min().unwrap_or_default() as u16)].members;
        let free = members.iter().find(|&&item| values[item] == FREE);
        free.map_or(Status::Solved, |&item| Status::Branch(item))
    }

    fn is_chosen(&self, tally: &Tally, item: usize) -> bool {
        tally.0[2 * self.0.groups.len() + item] == 1
    }
}
