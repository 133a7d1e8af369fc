//! A formula laid out for the kernels. It never changes during a search.

use super::gates::{self, Constraint, Gate, MAX_ARITY};
use super::tuning::Tuning;
use hardsat_formula::{Formula, Lit, Node};
use std::collections::HashMap;

/// Literals are 16-bit indices, and a stack of open nodes takes about n² / 4 bytes.
pub(super) const MAX_VARIABLES: usize = 16_384;

/// Above this a single batch would overrun a time limit noticeably.
pub(super) const MAX_LEAVES: usize = 2_000_000;

pub(super) struct Program {
    /// The input, or an equivalent of ANDs and ORs alone.
    pub(super) formula: Formula,
    pub(super) layout: Layout,
    pub(super) tuning: Tuning,
    /// The most gates in one constraint.
    pub(super) most_gates: usize,
    /// Whether there is an empty clause, which the layout leaves out.
    pub(super) contradictory: bool,
}

pub(super) enum Layout {
    /// No clause has more than three literals: each literal gathers from its own list.
    Pairs(Pairs),
    /// Anything else: each constraint is visited once and adds to all of its literals.
    Groups(Vec<Group>),
}

/// For each literal l, the other two literals of every clause that holds ¬l. A shorter clause is
/// filled up with the row of [`Program::padding`].
pub(super) struct Pairs {
    /// The variables in the order of a sweep.
    visits: Vec<Visit>,
    /// The lists, in that order.
    pairs: Vec<[u16; 2]>,
}

#[derive(Clone, Copy)]
struct Visit {
    /// The positive literal.
    row: u16,
    /// The lengths of its list and of its negation's.
    lens: [u32; 2],
}

/// The constraints that have one outline.
pub(super) struct Group {
    pub(super) gates: Vec<Gate>,
    /// The number of leaves of one constraint.
    pub(super) stride: usize,
    pub(super) leaves: Vec<u16>,
}

impl Group {
    pub(super) fn len(&self) -> usize {
        self.leaves.len() / self.stride
    }

    pub(super) fn is_clauses(&self) -> bool {
        matches!(self.gates[..], [gate] if gate.is_or)
    }
}

impl Program {
    /// Fails with the reason why this engine does not take the formula.
    pub(super) fn new(formula: &Formula) -> Result<Self, String> {
        let variables = formula.variables();
        if variables > MAX_VARIABLES {
            return Err(format!(
                "dpll takes at most {MAX_VARIABLES} variables, and this formula has {variables}"
            ));
        }
        let formula: Formula = match formula {
            Formula::Cnf(cnf) => {
                within_reach(cnf.literals())?;
                formula.clone()
            }
            Formula::NonClausal(nested) => {
                let plain = nested.and_or().map_err(|error| error.to_string())?;
                within_reach(plain.conjuncts().flat_map(leaves_of).count())?;
                plain.into_owned().into()
            }
        };
        let mut builder = Builder::default();
        match &formula {
            Formula::Cnf(cnf) => cnf
                .clauses()
                .for_each(|clause| builder.add_clause(clause.iter().map(|lit| lit.index() as u16))),
            Formula::NonClausal(plain) => plain
                .conjuncts()
                .flat_map(gates::constraints)
                .for_each(|constraint| builder.add_constraint(constraint)),
        }
        let Builder {
            groups,
            contradictory,
            ..
        } = builder;
        let most_gates = groups
            .iter()
            .map(|group| group.gates.len())
            .max()
            .unwrap_or(0);
        let short = groups
            .iter()
            .all(|group| group.is_clauses() && group.stride <= 3);
        let layout = if short {
            Layout::Pairs(Pairs::new(&groups, variables))
        } else {
            Layout::Groups(groups)
        };
        Ok(Self {
            formula,
            tuning: Tuning::of(&layout, variables),
            layout,
            most_gates,
            contradictory,
        })
    }

    pub(super) fn variables(&self) -> usize {
        self.formula.variables()
    }

    /// The 64-bit words that hold one bit for each literal.
    pub(super) fn words(&self) -> usize {
        words(self.variables())
    }

    /// A row after those of the literals, which is false in every lane.
    pub(super) fn padding(&self) -> usize {
        64 * self.words()
    }

    /// The literals of one constraint of [`Program::formula`].
    pub(super) fn literals_of(&self, constraint: usize) -> Vec<Lit> {
        match &self.formula {
            Formula::Cnf(cnf) => cnf.clause(constraint).to_vec(),
            Formula::NonClausal(nested) => {
                leaves_of(nested.conjuncts().nth(constraint).unwrap_or_default()).collect()
            }
        }
    }
}

fn within_reach(leaves: usize) -> Result<(), String> {
    if leaves > MAX_LEAVES {
        return Err(format!(
            "dpll takes at most {MAX_LEAVES} literals, and this formula has {leaves}"
        ));
    }
    Ok(())
}

fn words(variables: usize) -> usize {
    (2 * variables).div_ceil(64)
}

fn leaves_of(conjunct: &[Node]) -> impl Iterator<Item = Lit> {
    conjunct.iter().filter_map(|node| {
        if let Node::Lit(lit) = node {
            Some(*lit)
        } else {
            None
        }
    })
}

/// Sorts constraints into groups.
#[derive(Default)]
struct Builder {
    groups: Vec<Group>,
    by_outline: HashMap<Vec<Gate>, usize>,
    /// The group that was added to last, which usually takes the next constraint too.
    recent: usize,
    contradictory: bool,
    clause: Vec<u16>,
}

impl Builder {
    fn add_constraint(&mut self, constraint: Constraint) {
        match constraint {
            Constraint::Clause(literals) => self.add_clause(literals.into_iter()),
            Constraint::Tree(gates, leaves) => self.add(&gates, &leaves),
        }
    }

    fn add_clause(&mut self, literals: impl Iterator<Item = u16>) {
        let mut clause = std::mem::take(&mut self.clause);
        clause.clear();
        clause.extend(literals);
        clause.sort_unstable();
        clause.dedup();
        let tautology = clause.windows(2).any(|pair| pair[0] ^ 1 == pair[1]);
        match clause.len() {
            _ if tautology => {}
            0 => self.contradictory = true,
            len @ ..=MAX_ARITY => self.add(&[Gate::clause(len)], &clause),
            _ => self.add_constraint(gates::long_clause(&clause)),
        }
        self.clause = clause;
    }

    fn add(&mut self, gates: &[Gate], leaves: &[u16]) {
        if self
            .groups
            .get(self.recent)
            .is_none_or(|group| group.gates != gates)
        {
            self.recent = *self
                .by_outline
                .entry(gates.to_vec())
                .or_insert(self.groups.len());
            if self.recent == self.groups.len() {
                self.groups.push(Group {
                    gates: gates.to_vec(),
                    stride: leaves.len(),
                    leaves: Vec::new(),
                });
            }
        }
        self.groups[self.recent].leaves.extend_from_slice(leaves);
    }
}

impl Pairs {
    /// For each variable, the row of its positive literal and the lists of both its literals.
    #[inline(always)]
    pub(super) fn iter(&self) -> impl Iterator<Item = (usize, [&[[u16; 2]]; 2])> {
        let mut rest = &self.pairs[..];
        self.visits.iter().map(move |visit| {
            let (first, after) = rest.split_at(visit.lens[0] as usize);
            let (second, after) = after.split_at(visit.lens[1] as usize);
            rest = after;
            (usize::from(visit.row), [first, second])
        })
    }

    fn new(groups: &[Group], variables: usize) -> Self {
        let mut lens = vec![0_u32; 2 * variables];
        for &lit in groups.iter().flat_map(|group| &group.leaves) {
            lens[usize::from(lit ^ 1)] += 1;
        }
        let visit = |variable: usize| Visit {
            row: 2 * variable as u16,
            lens: [lens[2 * variable], lens[2 * variable + 1]],
        };
        let mut visits: Vec<Visit> = (0..variables).map(visit).collect();
        // Lists of one length in a row keep the ends of the inner loops predictable.
        visits
            .sort_by_key(|visit| std::cmp::Reverse((visit.lens[0] + visit.lens[1], visit.lens[0])));

        let mut next = vec![0_usize; 2 * variables];
        let mut total = 0;
        for row in visits
            .iter()
            .flat_map(|visit| [visit.row, visit.row + 1])
            .map(usize::from)
        {
            next[row] = total;
            total += lens[row] as usize;
        }
        let mut pairs = vec![[0; 2]; total];
        for clause in groups
            .iter()
            .flat_map(|group| group.leaves.chunks(group.stride))
        {
            let mut padded = [64 * words(variables) as u16; 3];
            padded[..clause.len()].copy_from_slice(clause);
            for (i, &lit) in clause.iter().enumerate() {
                let slot = &mut next[usize::from(lit ^ 1)];
                pairs[*slot] = [padded[(i + 1) % 3], padded[(i + 2) % 3]];
                *slot += 1;
            }
        }
        Self { visits, pairs }
    }
}
