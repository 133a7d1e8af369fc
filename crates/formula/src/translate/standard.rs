//! The standard translation: OR distributed over AND.

use super::circuit::{Circuit, Output, Signal};
use crate::Lit;

/// The clauses and literals that [`distribute`] gives for `root`.
pub(super) fn count(circuit: &Circuit, root: Output) -> (f64, f64) {
    let mut counts: Vec<(f64, f64)> = Vec::with_capacity(circuit.outputs().len());
    for output in circuit.outputs() {
        let mut sum = (0.0, 0.0);
        for index in 0..circuit.clauses(output) {
            let (clauses, literals) = circuit
                .clause(output, index)
                .map(|signal| match signal {
                    Signal::Lit(_) => (1.0, 1.0),
                    Signal::Gate(operand) => counts[operand.index()],
                })
                .reduce(|a, b| (a.0 * b.0, a.1 * b.0 + a.0 * b.1))
                .expect("a gate's clause is never empty");
            sum = (sum.0 + clauses, sum.1 + literals);
        }
        counts.push(sum);
    }
    counts[root.index()]
}

/// A gate's clause that is yet to be tried, and the state to try it in.
struct Choice {
    output: Output,
    index: usize,
    rest: Option<usize>,
    cells: usize,
    literals: usize,
}

/// Emits one clause for each way to choose a clause at every gate that is met.
///
/// The signals that have yet to enter the clause form a linked list, whose tails the open choices
/// share. So the time is linear in the output, and no partial result is stored.
pub(super) fn distribute(circuit: &Circuit, root: Output, mut emit: impl FnMut(&[Lit])) {
    let mut cells: Vec<(Signal, Option<usize>)> = Vec::new();
    let mut clause = Vec::new();
    let first_choice = |output, rest, cells, literals| Choice {
        output,
        index: 0,
        rest,
        cells,
        literals,
    };
    let mut choices = vec![first_choice(root, None, 0, 0)];
    'choices: while let Some(choice) = choices.pop() {
        cells.truncate(choice.cells);
        clause.truncate(choice.literals);
        let mut head = choice.rest;
        for signal in circuit.clause(choice.output, choice.index).rev() {
            cells.push((signal, head));
            head = Some(cells.len() - 1);
        }
        let index = choice.index + 1;
        if index < circuit.clauses(choice.output) {
            choices.push(Choice { index, ..choice });
        }
        while let Some(cell) = head {
            let (signal, rest) = cells[cell];
            match signal {
                Signal::Lit(lit) => clause.push(lit),
                Signal::Gate(output) => {
                    choices.push(first_choice(output, rest, cells.len(), clause.len()));
                    continue 'choices;
                }
            }
            head = rest;
        }
        emit(&clause);
    }
}
