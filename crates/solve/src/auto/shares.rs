//! Which engine deserves how much of the time.
//!
//! `dpll` is the only engine whose end can be foreseen, so the others are measured against it.
//! Each gets a large weight until it has used its *allowance*, a fraction of the time that `dpll`
//! is forecast to need, and next to nothing afterwards. A satisfiable formula thus meets local
//! search at once, and an unsatisfiable one costs little more than its tree, at any size.

use super::Appearance;

/// The engines of `auto`, in the order in which they break a tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Cover,
    Walk,
    Dpll,
    Cdcl,
    Survey,
}

impl Role {
    pub(super) const ALL: [Self; 5] = [
        Self::Cover,
        Self::Walk,
        Self::Dpll,
        Self::Cdcl,
        Self::Survey,
    ];

    pub(super) fn name(self, appearance: Appearance) -> &'static str {
        match self {
            Self::Cover => "cover",
            Self::Walk if appearance == Appearance::LargeRandom => "probsat",
            Self::Walk => "novelty",
            Self::Dpll => "dpll",
            Self::Cdcl => "varisat",
            Self::Survey => "survey",
        }
    }

    pub(super) fn is_complete(self) -> bool {
        !matches!(self, Self::Walk | Self::Survey)
    }
}

/// What is known when the next turn is given out.
#[derive(Clone, Copy, Debug)]
pub(super) struct Situation {
    pub(super) appearance: Appearance,
    /// Whether `cover` has found its structure, or is yet to look for it.
    pub(super) is_covering: bool,
    /// The time that `dpll` has had, and that which it is forecast to need in all.
    pub(super) tree_seconds: f64,
    pub(super) forecast: f64,
}

/// The weight of an engine that is not expected to win. No engine is ever shut out.
const LONG_SHOT: f64 = 0.01;
/// The shortest useful turn of CDCL, with the start of its thread.
const CDCL_ENTRY_SECONDS: f64 = 1e-3;
/// Local search finds the model of an easy formula within this time, before any other is set up.
const HEAD_START_SECONDS: f64 = 1e-4;

impl Situation {
    /// The engine for which this is least gets the next turn.
    pub(super) fn due(&self, role: Role, spent: f64) -> f64 {
        let entry = match role {
            Role::Cover | Role::Walk => 0.0,
            Role::Dpll => HEAD_START_SECONDS,
            Role::Cdcl | Role::Survey => CDCL_ENTRY_SECONDS,
        };
        (entry + spent) / self.weight(role, spent)
    }

    fn weight(&self, role: Role, spent: f64) -> f64 {
        use Appearance::{LargeRandom, LargeStructured, SmallRandom, SmallStructured};
        let (weight, allowance) = match (role, self.appearance) {
            (Role::Cover, _) => return 1.0,
            (Role::Walk, _) if self.is_covering => return 0.05,
            (_, _) if self.is_covering => return 2.0 * LONG_SHOT,
            (Role::Dpll, SmallRandom | SmallStructured) if !self.is_tree_hopeless() => return 1.0,
            (Role::Dpll, SmallRandom) => return 0.3,
            (Role::Dpll, SmallStructured) => return 0.2,
            (Role::Dpll, _) if self.forecast < 100.0 * self.tree_seconds => return 0.5,
            (Role::Dpll, _) => return 2.0 * LONG_SHOT,
            (Role::Walk, SmallRandom) => (1.0, 0.12),
            (Role::Walk, LargeRandom) => (1.0, 1.0),
            (Role::Walk, SmallStructured | LargeStructured) => (0.2, 0.05),
            (Role::Cdcl, SmallRandom) if self.is_tree_hopeless() => (0.2, 0.02),
            (Role::Cdcl, SmallRandom) => (0.03, 0.02),
            (Role::Cdcl, LargeRandom) => (0.3, 1.0),
            (Role::Cdcl, SmallStructured) => (2.0, 0.3),
            (Role::Cdcl, LargeStructured) => (2.0, 2.0),
            (Role::Survey, _) => (1.0, 1.0),
        };
        if spent < allowance * self.forecast {
            weight
        } else {
            LONG_SHOT
        }
    }

    /// Early forecasts are far too long, so only one that is years away counts.
    fn is_tree_hopeless(&self) -> bool {
        self.tree_seconds > 0.1 && self.forecast > 1e7 * self.tree_seconds
    }
}
