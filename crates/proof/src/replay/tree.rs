//! The decisions of a search that refuted a formula.

use hardsat_formula::Lit;

/// A binary tree of decisions, in which unit propagation refutes every leaf.
///
/// It is built edge by edge, in any order. An edge is a number: [`DecisionTree::ROOT`] leads to
/// the root, and each branch adds two, first the one on which its decision is true. Public only
/// for `hardsat-solve`.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct DecisionTree {
    decisions: Vec<Lit>,
    /// Where each edge leads: to a branch, which is later than its parent, or to one of two marks.
    targets: Vec<u32>,
}

const LEAF: u32 = u32::MAX;
const MISSING: u32 = u32::MAX - 1;

/// Where an edge leads.
#[derive(Clone, Copy)]
pub(super) enum Target {
    Leaf,
    Missing,
    Branch {
        decision: Lit,
        if_true: u32,
        if_false: u32,
    },
}

impl Default for DecisionTree {
    /// The tree that is one leaf.
    fn default() -> Self {
        Self {
            decisions: Vec::new(),
            targets: vec![LEAF],
        }
    }
}

impl DecisionTree {
    /// The edge that leads to the root.
    pub const ROOT: u32 = 0;

    /// The number of branches.
    pub fn branches(&self) -> usize {
        self.decisions.len()
    }

    /// The first edge of the next branch.
    pub fn next_edge(&self) -> u32 {
        self.targets.len() as u32
    }

    /// Replaces the leaf at the end of `edge` with a branch and two new leaves.
    #[inline]
    pub fn branch(&mut self, edge: u32, decision: Lit) {
        self.targets[edge as usize] = self.decisions.len() as u32;
        self.decisions.push(decision);
        self.targets.extend([LEAF; 2]);
    }

    /// Says that the subtree at the end of `edge` was not recorded.
    pub fn mark_missing(&mut self, edge: u32) {
        self.targets[edge as usize] = MISSING;
    }

    #[inline]
    pub(super) fn target(&self, edge: u32) -> Target {
        match self.targets[edge as usize] {
            LEAF => Target::Leaf,
            MISSING => Target::Missing,
            branch => Target::Branch {
                decision: self.decisions[branch as usize],
                if_true: 2 * branch + 1,
                if_false: 2 * branch + 2,
            },
        }
    }

    /// For each edge, the branches below it, up to `u16::MAX`. A missing subtree counts as that.
    pub(super) fn sizes(&self) -> Vec<u16> {
        let mut sizes = vec![0_u16; self.targets.len()];
        for edge in (0..sizes.len()).rev() {
            sizes[edge] = match self.target(edge as u32) {
                Target::Leaf => 0,
                Target::Missing => u16::MAX,
                Target::Branch {
                    if_true, if_false, ..
                } => sizes[if_true as usize]
                    .saturating_add(sizes[if_false as usize])
                    .saturating_add(1),
            };
        }
        sizes
    }
}
