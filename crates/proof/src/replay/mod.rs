//! Turns the tree of a search into an LRAT proof.
//!
//! The tree is cut into pieces. A few at a time are replayed side by side while the ones before
//! them go to the sink, so memory does not grow with the proof. Nothing here need be trusted: a
//! wrong tree gives an error or a proof that the checker rejects.

mod counters;
mod index;
mod piece;
mod plan;
mod steps;
mod tree;

pub use tree::DecisionTree;

use crate::{ProofError, Sink};
use hardsat_formula::{Cnf, Control, Lit};
use index::Index;
use plan::{Plan, Task};
use rayon::prelude::*;
use steps::{Lemma, Steps};

/// Gives the subtree that refutes a cube, where the tree is missing one.
type SearchAgain<'a> = &'a dyn Fn(&[Lit]) -> Result<DecisionTree, ProofError>;

/// A tree of fewer branches is replayed before other threads could start.
const WORTH_THREADS: usize = 2048;

/// A task whose replay is done.
enum Done {
    Piece(Steps),
    Join(Lit),
}

impl DecisionTree {
    /// Streams the proof that `cnf` is unsatisfiable. The tree may come from any formula on which
    /// propagation is no stronger, such as one of which `cnf` is a translation.
    pub fn replay(
        &self,
        cnf: &Cnf,
        search_again: SearchAgain<'_>,
        sink: &mut dyn Sink,
        control: &Control,
        parallel: bool,
    ) -> Result<(), ProofError> {
        let index = Index::new(cnf);
        let perform = |task: Task<'_>| {
            control.check()?;
            match task {
                Task::Piece {
                    measured,
                    edge,
                    cube,
                } => piece::replay(&index, &measured.tree, &measured.sizes, edge, &cube)
                    .map(Done::Piece),
                Task::Join(decision) => Ok(Done::Join(decision)),
            }
        };
        let mut plan = Plan::new(self, search_again);
        let mut joiner = Joiner {
            sink,
            next_id: cnf.len() as u64 + 1,
            lemmas: Vec::new(),
        };
        if !parallel || self.branches() < WORTH_THREADS || rayon::current_num_threads() == 1 {
            while !joiner.is_finished() {
                joiner.take(perform(plan.next().ok_or_else(incomplete)??)?)?;
            }
            return Ok(());
        }
        let mut ready: Vec<Done> = Vec::new();
        while !joiner.is_finished() {
            let tasks = plan
                .by_ref()
                .take(16 * rayon::current_num_threads())
                .collect::<Result<Vec<Task<'_>>, ProofError>>()?;
            if tasks.is_empty() && ready.is_empty() {
                return Err(incomplete());
            }
            let (sent, performed) = rayon::join(
                || ready.into_iter().try_for_each(|done| joiner.take(done)),
                || {
                    tasks
                        .into_par_iter()
                        .with_max_len(1)
                        .map(perform)
                        .collect::<Result<Vec<Done>, ProofError>>()
                },
            );
            sent?;
            ready = performed?;
        }
        Ok(())
    }
}

fn incomplete() -> ProofError {
    ProofError::Rejected("the search tree ends without the empty clause".into())
}

/// Sends the pieces in order, and resolves their lemmas up the top of the tree.
struct Joiner<'a> {
    sink: &'a mut dyn Sink,
    next_id: u64,
    /// One for each subtree that is refuted while its parent is not.
    lemmas: Vec<Lemma>,
}

impl Joiner<'_> {
    fn is_finished(&self) -> bool {
        self.lemmas
            .last()
            .is_some_and(|lemma| lemma.clause.is_empty())
    }

    fn take(&mut self, done: Done) -> Result<(), ProofError> {
        if self.is_finished() {
            return Ok(());
        }
        let lemma = match done {
            Done::Piece(steps) => steps.send(self.next_id, self.sink)?,
            Done::Join(decision) => self.join(decision)?,
        };
        self.next_id = self.next_id.max(lemma.id + 1);
        self.lemmas.push(lemma);
        Ok(())
    }

    fn join(&mut self, decision: Lit) -> Result<Lemma, ProofError> {
        let (if_false, if_true) = self
            .lemmas
            .pop()
            .zip(self.lemmas.pop())
            .ok_or_else(incomplete)?;
        let (kept, spent) = if !if_true.clause.contains(&!decision) {
            (if_true, vec![if_false])
        } else if !if_false.clause.contains(&decision) {
            (if_false, vec![if_true])
        } else {
            let mut clause = [&if_true.clause[..], &if_false.clause[..]].concat();
            clause.retain(|lit| lit.variable() != decision.variable());
            clause.sort_unstable();
            clause.dedup();
            self.sink.add(
                self.next_id,
                &clause,
                &[if_true.id as i64, if_false.id as i64],
            )?;
            (
                Lemma {
                    id: self.next_id,
                    clause,
                },
                vec![if_true, if_false],
            )
        };
        if !kept.clause.is_empty() {
            spent
                .iter()
                .try_for_each(|lemma| self.sink.delete(lemma.id, &lemma.clause))?;
        }
        Ok(kept)
    }
}
