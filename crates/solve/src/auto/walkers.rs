//! Local search on every thread of the pool: independent walks, of which the first to arrive wins.

use crate::Options;
use crate::clauses::Clauses;
use crate::local::{Limits, Rule, Walk};
use crate::search::{Counters, Search, Step};
use hardsat_formula::Control;
use rayon::prelude::*;
use std::sync::Arc;

/// A walk this short is over before other threads could start.
const FLIPS_ALONE: u64 = 20_000;
/// Each walk has tables as large as the formula, so together they get no more literals than this.
const MOST_LITERALS: usize = 1 << 25;

pub(super) struct Walkers<R> {
    clauses: Arc<Clauses>,
    rule: R,
    walks: Vec<Walk<R>>,
    /// The seed of the next walk, if there may be more.
    next_seed: Option<u64>,
}

impl<R: Rule> Walkers<R> {
    pub(super) fn new(clauses: Arc<Clauses>, rule: R, options: &Options) -> Self {
        let limits = Limits::flips(options.max_flips);
        // A limit on flips is for one walk, as it is for the engine on its own.
        let may_spread = options.parallel && options.max_flips.is_none();
        Self {
            walks: vec![Walk::new(
                Arc::clone(&clauses),
                rule.clone(),
                limits,
                options.seed,
            )],
            clauses,
            rule,
            next_seed: may_spread.then_some(!options.seed),
        }
    }

    fn flips(&self) -> u64 {
        self.walks
            .iter()
            .filter_map(|walk| Some(walk.counters().first()?.1))
            .sum()
    }

    fn spread(&mut self, seed: u64) {
        let room = MOST_LITERALS / self.clauses.lists.items().len().max(1);
        let (clauses, rule) = (&self.clauses, &self.rule);
        let more = 1..rayon::current_num_threads().min(room);
        self.walks.par_extend(more.into_par_iter().map(|index| {
            Walk::new(
                Arc::clone(clauses),
                rule.clone(),
                Limits::flips(None),
                seed.wrapping_add(index as u64),
            )
        }));
    }
}

impl<R: Rule> Search for Walkers<R> {
    fn run(&mut self, turn: &Control) -> Step {
        if self.flips() >= FLIPS_ALONE
            && let Some(seed) = self.next_seed.take()
        {
            self.spread(seed);
        }
        if let [walk] = &mut self.walks[..] {
            return walk.run(turn);
        }
        let race = turn.child(None);
        let steps = self.walks.par_iter_mut().with_max_len(1).map(|walk| {
            let step = walk.run(&race);
            if !matches!(step, Step::Paused(_)) {
                race.cancel();
            }
            step
        });
        let decisive = steps.reduce_with(|one, other| {
            if matches!(one, Step::Paused(_)) {
                other
            } else {
                one
            }
        });
        decisive.expect("there is always a walk")
    }

    fn counters(&self) -> Counters {
        vec![("flips", self.flips())]
    }
}
