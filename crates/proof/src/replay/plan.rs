//! Cuts a tree into pieces that replay independently, and says how their lemmas join.

use super::SearchAgain;
use super::tree::{DecisionTree, Target};
use crate::ProofError;
use hardsat_formula::Lit;
use std::borrow::Cow;
use std::sync::Arc;

/// The most branches in a piece. Its steps then stay in the cache until they are sent.
const PIECE: u16 = 1024;

/// A tree with the size of each subtree.
pub(super) struct Measured<'a> {
    pub(super) tree: Cow<'a, DecisionTree>,
    pub(super) sizes: Vec<u16>,
}

/// The tasks come in postfix order.
pub(super) enum Task<'a> {
    /// Refute `cube` by the subtree at `edge`.
    Piece {
        measured: Arc<Measured<'a>>,
        edge: u32,
        cube: Vec<Lit>,
    },
    /// Resolve the last two lemmas, which assumed this literal and then its negation.
    Join(Lit),
}

/// An iterator over the tasks of a tree.
pub(super) struct Plan<'a> {
    /// The tasks to come, last first. A piece here may still be too large.
    waiting: Vec<Task<'a>>,
    search_again: SearchAgain<'a>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(tree: &'a DecisionTree, search_again: SearchAgain<'a>) -> Self {
        Self {
            waiting: vec![whole(Cow::Borrowed(tree), Vec::new())],
            search_again,
        }
    }
}

fn whole(tree: Cow<'_, DecisionTree>, cube: Vec<Lit>) -> Task<'_> {
    Task::Piece {
        measured: Arc::new(Measured {
            sizes: tree.sizes(),
            tree,
        }),
        edge: DecisionTree::ROOT,
        cube,
    }
}

impl<'a> Iterator for Plan<'a> {
    type Item = Result<Task<'a>, ProofError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (measured, edge, cube) = match self.waiting.pop()? {
                Task::Piece {
                    measured,
                    edge,
                    cube,
                } if measured.sizes[edge as usize] > PIECE => (measured, edge, cube),
                ready => return Some(Ok(ready)),
            };
            if let Target::Branch {
                decision,
                if_true,
                if_false,
            } = measured.tree.target(edge)
            {
                let side = |edge: u32, lit: Lit| Task::Piece {
                    measured: measured.clone(),
                    edge,
                    cube: [&cube[..], &[lit]].concat(),
                };
                self.waiting.extend([
                    Task::Join(decision),
                    side(if_false, !decision),
                    side(if_true, decision),
                ]);
            } else {
                match (self.search_again)(&cube) {
                    Ok(tree) => self.waiting.push(whole(Cow::Owned(tree), cube)),
                    Err(error) => return Some(Err(error)),
                }
            }
        }
    }
}
