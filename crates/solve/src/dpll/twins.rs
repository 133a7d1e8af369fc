//! A plain scalar twin of each kernel, which every vector path must agree with, lane by lane.

use super::branch::{Brancher, Choose};
use super::gates::Gate;
use super::layout::{BLOCK, Group, Layout, Pairs};
use super::open::Open;
use super::program::Program;
use super::propagate::{Propagate, Propagator};
use super::simd::{Bits, Path, Row, Table, Weights};
use super::tests::{SAMPLES, formula};
use super::transpose::Transpose;
use hardsat_formula::{Formula, Lit, Node};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

/// For each literal, whether it is false.
type Falsity = Vec<bool>;

/// Nodes that share a few literals, as neighbours on the stack do, so that some clauses are skipped.
fn nodes(program: &Program, count: usize) -> Vec<Falsity> {
    let mut random = Random::seed_from_u64(1);
    let variables = program.variables();
    let node = |lane: usize| {
        let mut falsity = vec![false; 2 * variables];
        (falsity[0], falsity[2 + lane / Weights::LANES % 2]) = (true, true);
        let share = random.random_range(0.0..0.8_f64).powi(2);
        for variable in 2..variables {
            falsity[2 * variable + random.random_range(0..2_usize)] = random.random_bool(share);
        }
        falsity
    };
    (0..count).map(node).collect()
}

/// The table of these nodes, which repeat to fill it, and their open clauses.
fn batch(path: Path, program: &Program, nodes: &[Falsity]) -> (Table<Bits>, Vec<Open>) {
    let mut table = Table::<Bits>::new();
    let rows = table.rows();
    rows[program.padding()] = Bits::ALL;
    for (lane, node) in nodes.iter().cycle().take(Bits::LANES).enumerate() {
        (0..node.len())
            .filter(|&lit| node[lit])
            .for_each(|lit| rows.0[lit].set(lane));
    }
    let mut open: Vec<Open> = Vec::new();
    for group in program.groups() {
        open.push_mut(Open::default())
            .find_for_batch(path, group, rows);
    }
    (table, open)
}

#[test]
fn transposing_swaps_the_row_and_the_bit_in_each_word() {
    let mut random = Random::seed_from_u64(1);
    let before: [Bits; 64] = std::array::from_fn(|_| Bits(random.random()));
    for path in Path::available() {
        let mut after = [before];
        path.run(Transpose(&mut after));
        for (row, lane) in (0..64).flat_map(|row| (0..Bits::LANES).map(move |lane| (row, lane))) {
            assert_eq!(
                after[0][row].get(lane),
                before[lane % 64].get(lane / 64 * 64 + row)
            );
        }
    }
}

/// Whether a constraint is false if its leaf at `doubted` is false too.
fn is_false(constraint: &[Node], falsity: &Falsity, doubted: usize) -> bool {
    let mut values: Vec<bool> = Vec::new();
    for (at, &node) in constraint.iter().enumerate() {
        let falses = values
            .drain(values.len() - node.arity()..)
            .filter(|&value| value)
            .count();
        values.push(match node {
            Node::Lit(lit) => at == doubted || falsity[lit.index()],
            Node::Or(arity) => falses == arity as usize,
            _ => falses > 0,
        });
    }
    values[0]
}

/// Makes true each leaf that its constraint cannot do without. None on a conflict.
fn propagate(formula: &Formula, mut falsity: Falsity) -> Option<Falsity> {
    let as_or = |clause: &[Lit]| {
        clause
            .iter()
            .map(|&lit| Node::Lit(lit))
            .chain([Node::Or(clause.len() as u32)])
            .collect()
    };
    let constraints: Vec<Vec<Node>> = match formula {
        Formula::Cnf(cnf) => cnf.clauses().map(as_or).collect(),
        Formula::NonClausal(nested) => nested.conjuncts().map(<[Node]>::to_vec).collect(),
    };
    loop {
        let before = falsity.clone();
        for constraint in &constraints {
            for (at, node) in constraint.iter().enumerate() {
                if let &Node::Lit(lit) = node
                    && is_false(constraint, &falsity, at)
                {
                    falsity[(!lit).index()] = true;
                    if falsity[lit.index()] {
                        return None;
                    }
                }
            }
        }
        if falsity == before {
            return Some(falsity);
        }
    }
}

#[test]
fn sweeps_reach_the_fixed_point_of_plain_propagation() {
    let (mut refutations, mut implications) = (0, 0);
    for sample in SAMPLES {
        let formula = formula(sample, 1).prefix(600);
        let mut program = Program::new(&formula).unwrap();
        program.tuning.sweeps = u16::MAX;
        let nodes = nodes(&program, 61);
        let expected: Vec<_> = nodes
            .iter()
            .map(|node| propagate(&formula, node.clone()))
            .collect();
        refutations += expected.iter().filter(|result| result.is_none()).count();
        implications += expected
            .iter()
            .zip(&nodes)
            .filter(|(result, node)| result.as_ref().is_some_and(|result| result != *node))
            .count();
        for path in Path::available() {
            let (mut table, open) = batch(path, &program, &nodes);
            let falsity = table.rows();
            let refuted = path.run(Propagate {
                propagator: &mut Propagator::default(),
                program: &program,
                open: &open,
                falsity,
            });
            for lane in 0..Bits::LANES {
                let rows = &falsity.0[..2 * program.variables()];
                let found =
                    (!refuted.get(lane)).then(|| rows.iter().map(|row| row.get(lane)).collect());
                assert_eq!(
                    found,
                    expected[lane % nodes.len()],
                    "{sample} on {}",
                    path.name()
                );
            }
        }
    }
    assert!(
        refutations > 50 && implications > 50,
        "{refutations} {implications}"
    );
}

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
                let factor =
                    tuning.damped + super::tuning::SLACK.saturating_sub(pressure[1 - side]);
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
