//! The rules of exact cover, where each group has one chosen item, on bit sets.
//!
//! A bit stands for a group, and each of `SLOTS` sets says in which groups the member in that
//! slot is still possible. So a few word operations count the members of all groups at once.

use super::groups::Groups;
use super::tree::{Rules, Status};
use hardsat_formula::Lit;
use std::array;

/// A partial assignment, or a mask that makes a move on one.
#[derive(Clone, Copy)]
#[repr(align(16))]
pub(super) struct Board<const SLOTS: usize, const WORDS: usize> {
    /// A chosen item stays possible.
    possible: [[u64; WORDS]; SLOTS],
    /// The groups that have no chosen item.
    open: [u64; WORDS],
}

impl<const SLOTS: usize, const WORDS: usize> Board<SLOTS, WORDS> {
    const FULL: Self = Self {
        possible: [[u64::MAX; WORDS]; SLOTS],
        open: [u64::MAX; WORDS],
    };

    #[inline(always)]
    fn and(&self, mask: &Self) -> Self {
        let and = |a: &[u64; WORDS], b: &[u64; WORDS]| array::from_fn(|word| a[word] & b[word]);
        Self {
            possible: array::from_fn(|slot| and(&self.possible[slot], &mask.possible[slot])),
            open: and(&self.open, &mask.open),
        }
    }

    /// For each count below `N`, the open groups with no more possible members than that.
    #[inline(always)]
    fn at_most<const N: usize>(&self) -> [[u64; WORDS]; N] {
        let mut more_than = [[0; WORDS]; N];
        for possible in &self.possible {
            for (word, possible) in possible.iter().enumerate() {
                for count in (1..N).rev() {
                    more_than[count][word] |= more_than[count - 1][word] & possible;
                }
                more_than[0][word] |= possible;
            }
        }
        more_than.map(|set| array::from_fn(|word| self.open[word] & !set[word]))
    }

    /// The first slot whose member is possible in `group`, or else the last.
    #[inline(always)]
    fn first_slot(&self, group: usize) -> usize {
        let bit =
            |slot: usize| (self.possible[slot][group / 64 % WORDS] >> (group % 64) & 1) << slot;
        (0..SLOTS - 1)
            .map(bit)
            .fold(1 << (SLOTS - 1), |all, bit| all | bit)
            .trailing_zeros() as usize
    }
}

#[inline(always)]
fn is_empty<const WORDS: usize>(set: &[u64; WORDS]) -> bool {
    set.iter().fold(0, |all, word| all | word) == 0
}

/// The least member. Which word holds it cannot be predicted, so that takes no branch.
#[inline(always)]
fn first<const WORDS: usize>(set: &[u64; WORDS]) -> Option<usize> {
    let least = (0..WORDS).rev().fold(0, |later, word| {
        let here = 64 * word + (set[word] | 1 << 63).trailing_zeros() as usize;
        std::hint::select_unpredictable(set[word] != 0, here, later)
    });
    (!is_empty(set)).then_some(least)
}

fn remove(set: &mut [u64], group: usize) {
    set[group / 64] &= !(1 << (group % 64));
}

/// For up to 64·`WORDS` groups of up to `SLOTS` members, which is at most 8.
pub(super) struct Exact<const SLOTS: usize, const WORDS: usize> {
    root: Board<SLOTS, WORDS>,
    /// By group and slot: the item.
    members: Vec<[u16; SLOTS]>,
    /// By item: the masks that choose it and that strike it.
    choose: Vec<Board<SLOTS, WORDS>>,
    strike: Vec<Board<SLOTS, WORDS>>,
    literals: Vec<Lit>,
}

impl<const SLOTS: usize, const WORDS: usize> Exact<SLOTS, WORDS> {
    /// None if the groups do not fit these rules.
    pub(super) fn new(
        Groups {
            literals,
            groups,
            homes,
        }: &Groups,
    ) -> Option<Self> {
        let fit = groups
            .iter()
            .all(|group| group.quota == 1 && group.members.len() <= SLOTS);
        if !fit || groups.len() > 64 * WORDS {
            return None;
        }
        let mut root = Board {
            possible: [[0; WORDS]; SLOTS],
            open: [0; WORDS],
        };
        let mut members = vec![[0; SLOTS]; groups.len()];
        let mut strike = vec![Board::FULL; literals.len()];
        for (index, group) in groups.iter().enumerate() {
            root.open[index / 64] |= 1 << (index % 64);
            for (slot, &item) in group.members.iter().enumerate() {
                root.possible[slot][index / 64] |= 1 << (index % 64);
                members[index][slot] = item as u16;
                remove(&mut strike[item].possible[slot], index);
            }
        }
        let choose = |(item, homes): (usize, &Vec<usize>)| {
            let mates = homes.iter().flat_map(|&home| &groups[home].members);
            let mates = mates.filter(|&&mate| mate != item);
            let mut mask = mates.fold(Board::FULL, |mask, &mate| mask.and(&strike[mate]));
            homes.iter().for_each(|&home| remove(&mut mask.open, home));
            mask
        };
        let choose = homes.iter().enumerate().map(choose).collect();
        Some(Self {
            root,
            members,
            choose,
            strike,
            literals: literals.clone(),
        })
    }

    #[inline(always)]
    fn first_member(&self, board: &Board<SLOTS, WORDS>, group: usize) -> usize {
        self.members[group][board.first_slot(group)].into()
    }
}

impl<const SLOTS: usize, const WORDS: usize> Rules for Exact<SLOTS, WORDS> {
    type State = Board<SLOTS, WORDS>;

    fn literals(&self) -> &[Lit] {
        &self.literals
    }

    fn root(&self) -> Self::State {
        self.root
    }

    fn state_bytes(&self) -> usize {
        size_of::<Self::State>()
    }

    #[inline(always)]
    fn decide(&self, board: &mut Self::State, item: usize, chosen: bool) -> Status {
        let mut now = board.and(if chosen {
            &self.choose[item]
        } else {
            &self.strike[item]
        });
        loop {
            let [none, one] = now.at_most();
            if !is_empty(&none) {
                return Status::Refuted;
            }
            let Some(group) = first(&one) else { break };
            now = now.and(&self.choose[self.first_member(&now, group)]);
        }
        *board = now;
        self.status(board)
    }

    #[inline(always)]
    fn status(&self, board: &Self::State) -> Status {
        let [_, _, two] = board.at_most();
        let fewest =
            first(&two).or_else(|| board.at_most::<{ 8 + 1 }>()[3..].iter().find_map(first));
        fewest.map_or(Status::Solved, |group| {
            Status::Branch(self.first_member(board, group))
        })
    }

    fn is_chosen(&self, board: &Self::State, item: usize) -> bool {
        board.and(&self.strike[item]).possible != board.possible
    }
}
