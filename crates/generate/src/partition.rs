//! Partitions of the variables into groups, as the sgen families use them.

use crate::random::Random;
use std::ops::Range;

/// Variables in *slots*, which are cut into groups of one size; the last group also takes any
/// slots that are left over. The first `planted` slots of each group hold planted variables.
#[derive(Clone, Debug)]
pub(crate) struct Partition {
    slots: Vec<usize>,
    size: usize,
    groups: usize,
    planted: usize,
}

impl Partition {
    /// Groups of consecutive variables, with `planted` of each chosen at random.
    pub(crate) fn natural(
        variables: usize,
        size: usize,
        planted: usize,
        random: &mut Random,
    ) -> Self {
        let mut slots: Vec<usize> = (0..variables).collect();
        slots
            .chunks_exact_mut(size)
            .for_each(|group| random.shuffle(group));
        Self {
            slots,
            size,
            groups: variables / size,
            planted,
        }
    }

    /// A uniformly random partition with the same sizes and the same planted variables.
    pub(crate) fn scrambled(&self, random: &mut Random) -> Self {
        let mut scrambled = self.clone();
        for is_planted in [true, false] {
            let slots = (0..self.variables()).filter(|&slot| self.is_planted(slot) == is_planted);
            let mut members: Vec<usize> = slots.clone().map(|slot| self.slots[slot]).collect();
            random.shuffle(&mut members);
            slots
                .zip(members)
                .for_each(|(slot, member)| scrambled.slots[slot] = member);
        }
        scrambled
    }

    pub(crate) fn variables(&self) -> usize {
        self.slots.len()
    }

    pub(crate) fn len(&self) -> usize {
        self.groups
    }

    pub(crate) fn groups(&self) -> impl Iterator<Item = &[usize]> {
        (0..self.groups).map(|group| &self.slots[self.span(group)])
    }

    /// The group of each variable.
    pub(crate) fn membership(&self) -> Vec<usize> {
        let mut membership = vec![0; self.variables()];
        for (group, members) in self.groups().enumerate() {
            members
                .iter()
                .for_each(|&variable| membership[variable] = group);
        }
        membership
    }

    pub(crate) fn planted(&self) -> impl Iterator<Item = usize> {
        self.groups()
            .flat_map(|members| &members[..self.planted])
            .copied()
    }

    fn is_planted(&self, slot: usize) -> bool {
        slot % self.size < self.planted
    }

    #[inline]
    fn span(&self, group: usize) -> Range<usize> {
        let is_last = group + 1 == self.groups;
        group * self.size..if is_last {
            self.slots.len()
        } else {
            (group + 1) * self.size
        }
    }

    /// Two seats in different groups that are both planted or both not. There are two groups at least.
    #[inline]
    pub(crate) fn propose(&self, random: &mut Random) -> [Seat; 2] {
        let group = random.below(self.groups);
        let place = random.below(self.span(group).len());
        let mut other = random.below(self.groups - 1);
        other += usize::from(other >= group);
        let places = match place < self.planted {
            true => 0..self.planted,
            false => self.planted..self.span(other).len(),
        };
        [
            Seat { group, place },
            Seat {
                group: other,
                place: places.start + random.below(places.len()),
            },
        ]
    }

    #[inline]
    pub(crate) fn variable(&self, seat: Seat) -> usize {
        self.slots[seat.group * self.size + seat.place]
    }

    /// The variables in the other seats of this seat's group.
    #[inline]
    pub(crate) fn mates(&self, seat: Seat) -> impl Iterator<Item = usize> {
        let members = &self.slots[self.span(seat.group)];
        // The last stands in for the seat's own variable, which saves a branch.
        let last = members.len() - 1;
        (0..last).map(move |place| members[if place == seat.place { last } else { place }])
    }

    #[inline]
    pub(crate) fn swap(&mut self, seats: [Seat; 2]) {
        let [a, b] = seats.map(|seat| seat.group * self.size + seat.place);
        self.slots.swap(a, b);
    }
}

/// A slot, by its group and its place in that group.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Seat {
    group: usize,
    place: usize,
}
