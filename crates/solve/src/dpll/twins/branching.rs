//! The branching rule for one node, with the same rounding as the kernels.

use super::{Falsity, batch, nodes};
use crate::dpll::branch::{Brancher, Choose};
use crate::dpll::gates::Gate;
use crate::dpll::layout::{BLOCK, Group, Layout, Pairs};
use crate::dpll::program::Program;
use crate::dpll::simd::{Path, Row, Weights};
use crate::dpll::tests::{SAMPLES, formula};
use crate::dpll::tuning::SLACK;
use hardsat_formula::Lit;

fn times(a: u16, b: u16) -> u16 {
    ((u32::from(a) * u32::from(b)) >> 16) as u16
}

/// A literal, its pressure and its negation's.
type Candidate = (usize, [u16; 2]);

fn choose(program: &Program, falsity: &Falsity) -> Option<Lit> {
    let tuning = &program.tuning;
    let mut weights = vec![tuning.falsified; program.padding().index() + 1];
    for lit in (0..falsity.len()).filter(|&lit| !falsity[lit]) {
        weights[lit] = if falsity[lit ^ 1] {
            0
        } else {
            program.starts[lit]
        };
    }
    let is_free = |lit: usize| !falsity[lit] && !falsity[lit ^ 1];
    let candidates = match &program.layout {
        Layout::Pairs(lists) => rounds_on_pairs(program, lists, weights, is_free),
        Layout::Groups(groups) => rounds_on_groups(program, groups, weights, is_free),
    };
    let (mut best, mut leader) = (times(tuning.base, tuning.base), None);
    for (lit, [own, opposite]) in candidates {
        let score = times(
            own.saturating_add(tuning.base),
            opposite.saturating_add(tuning.base),
        );
        if score > best {
            (best, leader) = (
                score,
                Some(Lit::from_index(lit ^ usize::from(own > opposite))),
            );
        }
    }
    leader
}

fn rounds_on_pairs(
    program: &Program,
    lists: &Pairs,
    mut weights: Vec<u16>,
    is_free: impl Fn(usize) -> bool,
) -> Vec<Candidate> {
    let tuning = &program.tuning;
    let mut candidates = Vec::new();
    for round in 1..=tuning.rounds {
        let percent = if round == tuning.rounds {
            tuning.candidates
        } else {
            100
        };
        let visits = lists
            .visits()
            .take((lists.visits().len() * usize::from(percent)).div_ceil(100));
        candidates.clear();
        for visit in visits.filter(|visit| is_free(visit.row.index())) {
            let pressure = [0, 1].map(|side| {
                let rest = if side == 0 { visit.rest } else { &[] };
                let pairs = visit.both.iter().map(|both| &both[side]).chain(rest);
                let sum = pairs
                    .map(|[a, b]| times(weights[a.index()], weights[b.index()]))
                    .fold(0, u16::saturating_add);
                sum.saturating_add(times(sum, tuning.gain))
            });
            for side in 0..2 {
                let factor = tuning.damped + SLACK.saturating_sub(pressure[1 - side]);
                weights[visit.row.index() ^ side] =
                    tuning.least + times(pressure[side].min(tuning.level), factor);
            }
            candidates.push((visit.row.index(), pressure));
        }
    }
    candidates
}

fn rounds_on_groups(
    program: &Program,
    groups: &[Group],
    mut weights: Vec<u16>,
    is_free: impl Fn(usize) -> bool,
) -> Vec<Candidate> {
    let tuning = &program.tuning;
    let free: Vec<usize> = (0..2 * program.variables())
        .filter(|&lit| is_free(lit))
        .collect();
    let mut pressure = Vec::new();
    for _ in 0..tuning.rounds {
        pressure = vec![0; weights.len()];
        for group in groups {
            for leaves in group.leaves.chunks(BLOCK * group.stride) {
                for index in 0..leaves.len() / group.stride {
                    Tree {
                        group,
                        leaves,
                        index,
                        weights: &weights,
                    }
                    .press(group.gates[0], tuning.gain, &mut pressure);
                }
            }
        }
        let share = (32_767 / program.variables()) as u16;
        let total = free
            .iter()
            .map(|&lit| times(pressure[lit], share))
            .fold(0, u16::saturating_add);
        let wanted = 2.0 * f32::from(tuning.level) * f32::from(share) / 16.0;
        let scale = (wanted * (free.len() / 2) as f32 / (f32::from(total) + 1.0)) as u16;
        for &lit in &free {
            weights[lit] = times(pressure[lit], scale)
                .saturating_mul(16)
                .saturating_add(tuning.least);
        }
    }
    free.iter()
        .step_by(2)
        .map(|&lit| (lit, [pressure[lit], pressure[lit + 1]]))
        .collect()
}

/// The constraint at `index` of a block.
struct Tree<'a> {
    group: &'a Group,
    leaves: &'a [Row],
    index: usize,
    weights: &'a [u16],
}

impl Tree<'_> {
    fn leaf(&self, gate: Gate, k: usize) -> usize {
        let len = self.leaves.len() / self.group.stride;
        self.leaves[gate.first as usize * len + self.index * usize::from(gate.arity) + k].index()
    }

    fn operands(&self, gate: Gate) -> Vec<u16> {
        let falsity = |k: usize| {
            if gate.on_leaves {
                return self.weights[self.leaf(gate, k)];
            }
            let inner = self.group.gates[gate.first as usize + k];
            self.operands(inner)
                .into_iter()
                .reduce(if inner.is_or {
                    times
                } else {
                    u16::saturating_add
                })
                .unwrap()
        };
        (0..gate.arity.into()).map(falsity).collect()
    }

    fn press(&self, gate: Gate, derivative: u16, pressure: &mut [u16]) {
        let operands = self.operands(gate);
        for k in 0..operands.len() {
            let before = operands[..k].iter().copied().fold(derivative, times);
            let after = operands[k + 1..].iter().copied().rev().reduce(times);
            let own = if gate.is_or {
                after.map_or(before, |after| times(before, after))
            } else {
                derivative
            };
            if gate.on_leaves {
                let target = &mut pressure[self.leaf(gate, k) ^ 1];
                *target = target.saturating_add(own);
            } else {
                self.press(self.group.gates[gate.first as usize + k], own, pressure);
            }
        }
    }
}

#[test]
fn each_lane_branches_as_the_scalar_rule_does() {
    for sample in SAMPLES {
        let program = Program::new(&formula(sample, 1).prefix(600)).unwrap();
        let nodes = nodes(&program, 2 * Weights::LANES);
        let expected: Vec<_> = nodes.iter().map(|node| choose(&program, node)).collect();
        assert!(
            expected.iter().any(|choice| *choice != expected[0]),
            "{sample}"
        );
        for path in Path::available() {
            let (mut table, mut open) = batch(path, &program, &nodes);
            for chunk in 0..8 {
                for (open, group) in open.iter_mut().zip(program.groups()) {
                    open.find_for_chunk(group, chunk);
                }
                let found = path.run(Choose {
                    brancher: &mut Brancher::new(),
                    program: &program,
                    open: &open,
                    falsity: table.rows(),
                    chunk,
                });
                assert_eq!(
                    found,
                    expected[chunk % 2 * Weights::LANES..][..Weights::LANES],
                    "{sample} on {}",
                    path.name()
                );
            }
        }
    }
}
