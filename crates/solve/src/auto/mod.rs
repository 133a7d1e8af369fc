//! The default solver, which gives turns to the other engines until one has the answer.
//!
//! An engine is set up at its first turn, so a formula pays only for those that it reaches. Who is
//! next follows from the formula's [`appearance`], the [`forecast`] for the tree, and the
//! [`shares`]. Within a turn an engine has all the threads.

mod appearance;
pub(crate) mod cost;
mod forecast;
mod shares;
mod walkers;

pub(crate) use appearance::Appearance;

use crate::clauses::Clauses;
use crate::clock::Stopwatch;
use crate::engine::{Start, Started};
use crate::local::{Novelty, ProbSat};
use crate::search::{Counters, Declined, Search, Spent, Step, single_step};
use crate::settings::Settings;
use crate::{Options, ParseSolverError, Reason, Refutation, cdcl, cover, dpll, local, survey};
use forecast::Forecast;
use hardsat_formula::{Control, Formula, Translation};
use shares::{Role, Situation};
use std::sync::Arc;
use std::time::{Duration, Instant};
use walkers::Walkers;

/// A turn is this share of the time so far, within the bounds below, in seconds.
const TURN_SHARE: f64 = 1.0 / 20.0;
const SHORTEST_TURN: f64 = 1e-4;
const LONGEST_TURN: f64 = 0.05;
/// Survey Propagation takes hundreds of sweeps, and so never ends in less than this.
const SURVEY_SECONDS_PER_LITERAL: f64 = 5e-6;

pub(crate) fn configure(_: &mut Settings) -> Result<Start, ParseSolverError> {
    Ok(Start::Direct(start))
}

fn start<'a>(formula: &'a Formula, options: &'a Options) -> Started<'a> {
    let appearance = Appearance::of(formula);
    let is_cnf = matches!(formula, Formula::Cnf(_));
    let literals = formula.literals();
    // Setting up the surveys cannot be interrupted, so it must be small beside any time limit.
    let is_hurried =
        |left: Duration| left.as_secs_f64() < SURVEY_SECONDS_PER_LITERAL * literals as f64;
    let has_time = options.repeatable || !options.control.remaining().is_some_and(is_hurried);
    let member = |role| Member {
        role,
        search: None,
        spent: 0.0,
        unit_cost: None,
        is_out: match role {
            Role::Cover => !is_cnf,
            Role::Survey => !is_cnf || !has_time || appearance != Appearance::LargeRandom,
            _ => false,
        },
    };
    Ok(Box::new(Auto {
        formula,
        options,
        appearance,
        literals,
        guess: guess_tree_seconds(formula, appearance, options),
        clauses: None,
        members: Role::ALL.map(member),
        forecast: Forecast::default(),
        winner: None,
        failure: None,
    }))
}

fn guess_tree_seconds(formula: &Formula, appearance: Appearance, options: &Options) -> f64 {
    /// Asking for the size of the pool starts its threads, which a shorter search would not.
    const WORTH_THREADS: f64 = 0.02;
    if appearance != Appearance::SmallRandom {
        return 0.0;
    }
    match cost::of_tree(formula) {
        seconds if options.parallel && seconds > WORTH_THREADS => {
            seconds / rayon::current_num_threads() as f64
        }
        seconds => seconds,
    }
}

struct Auto<'a> {
    formula: &'a Formula,
    options: &'a Options,
    appearance: Appearance,
    literals: usize,
    /// The seconds that `dpll` was expected to need before it began.
    guess: f64,
    /// The clean copy of a CNF, which local search and CDCL share.
    clauses: Option<Arc<Clauses>>,
    /// By role.
    members: [Member<'a>; Role::ALL.len()],
    forecast: Forecast,
    winner: Option<Role>,
    /// Why the last complete engine dropped out.
    failure: Option<Reason>,
}

struct Member<'a> {
    role: Role,
    search: Option<Box<dyn Search + 'a>>,
    /// In seconds, which are nominal in a repeatable run.
    spent: f64,
    /// The nominal time of one unit of its main counter.
    unit_cost: Option<f64>,
    is_out: bool,
}

impl<'a> Auto<'a> {
    fn member(&self, role: Role) -> &Member<'a> {
        &self.members[role as usize]
    }

    /// None once no engine is left that could refute the formula.
    fn next(&self) -> Option<Role> {
        let situation = Situation {
            appearance: self.appearance,
            literals: self.literals,
            is_covering: !self.member(Role::Cover).is_out,
            tree_seconds: self.member(Role::Dpll).spent,
            forecast: self.forecast.prospect(),
            guess: self.guess,
        };
        let left = self.members.iter().filter(|member| !member.is_out);
        left.clone().find(|member| member.role.is_complete())?;
        let due = left.map(|member| (situation.due(member.role, member.spent), member.role));
        due.min_by(|one, other| one.0.total_cmp(&other.0))
            .map(|(_, role)| role)
    }

    /// An engine's search, and the nominal time of one unit of its work.
    fn set_up(&mut self, role: Role) -> (Started<'a>, Option<f64>) {
        let (formula, options) = (self.formula, self.options);
        let declined = |why: String| (Ok(Box::new(Declined(why)) as _), None);
        match (role, formula) {
            (Role::Cover, Formula::Cnf(cnf)) => (cover::start(cnf, options), None),
            (Role::Survey, Formula::Cnf(cnf)) => (survey::start(cnf, options), None),
            (Role::Cover | Role::Survey, _) => declined("it takes only clauses".into()),
            (Role::Dpll, _) => (
                dpll::start(formula, options),
                Some(cost::of_node(self.literals)),
            ),
            (Role::Walk | Role::Cdcl, _) => match self.clauses_for(role) {
                Err(why) => declined(why),
                Ok(clauses) if role == Role::Cdcl => (
                    cdcl::start(cdcl::varisat::solve, clauses, options),
                    Some(cost::CONFLICT),
                ),
                Ok(clauses) => {
                    let cost = cost::of_flip(clauses.lists.items().len(), clauses.variables);
                    if self.appearance == Appearance::LargeRandom {
                        (
                            Ok(Box::new(Walkers::<ProbSat>::new(clauses, options))),
                            Some(cost),
                        )
                    } else {
                        (
                            Ok(Box::new(Walkers::<Novelty>::new(clauses, options))),
                            Some(cost),
                        )
                    }
                }
            },
        }
    }

    fn clauses_for(&mut self, role: Role) -> Result<Arc<Clauses>, String> {
        let translated = match self.formula {
            Formula::Cnf(cnf) => {
                return Ok(Arc::clone(
                    self.clauses
                        .get_or_insert_with(|| Arc::new(Clauses::new(cnf))),
                ));
            }
            Formula::NonClausal(nested) if role == Role::Walk => {
                local::translate(nested).ok_or("it has no translation")?
            }
            Formula::NonClausal(nested) => {
                // The translation is the caller's concern only as the subject of a proof.
                let translation = if self.options.proof {
                    self.options.translation
                } else {
                    Translation::Optimised
                };
                translation
                    .apply(nested, false)
                    .map_err(|error| error.to_string())?
            }
        };
        Ok(Arc::new(Clauses::new(&translated)))
    }

    fn give_turn(&mut self, role: Role, turn: &Control) -> Step {
        let (began, stopwatch) = (Instant::now(), Stopwatch::of_thread());
        if self.member(role).search.is_none() {
            let (started, unit_cost) = self.set_up(role);
            let member = &mut self.members[role as usize];
            match started {
                Ok(search) => (member.search, member.unit_cost) = (Some(search), unit_cost),
                Err(error) => return Step::Failed(Reason::GaveUp(error.to_string())),
            }
        }
        let so_far: f64 = self.members.iter().map(|member| member.spent).sum();
        let member = &mut self.members[role as usize];
        let search = member.search.as_mut().expect("it was just set up");
        let step;
        if self.options.repeatable {
            step = search.run(&single_step());
            let work = search.counters().first().map_or(0, |&(_, count)| count);
            member.spent = match member.unit_cost {
                Some(cost) => (work as f64 * cost).max(member.spent + cost),
                None => member.spent + cost::of_step(self.literals),
            };
        } else {
            let length = (TURN_SHARE * so_far).clamp(SHORTEST_TURN, LONGEST_TURN);
            let elsewhere = search.spent_elsewhere().thread_seconds;
            step = search.run(&turn.child(Some(Duration::from_secs_f64(length))));
            // On a busy machine, only CPU time does not charge an engine for its waiting.
            member.spent += if self.options.parallel {
                began.elapsed().as_secs_f64()
            } else {
                stopwatch.seconds() + search.spent_elsewhere().thread_seconds - elsewhere
            };
        }
        if let (Role::Dpll, Some(closed)) = (role, search.closed()) {
            self.forecast.note(member.spent, closed);
        }
        step
    }

    fn searches(&self) -> impl Iterator<Item = &(dyn Search + 'a)> {
        self.members
            .iter()
            .filter_map(|member| member.search.as_deref())
    }
}

impl Search for Auto<'_> {
    fn run(&mut self, turn: &Control) -> Step {
        while let Some(role) = self.next() {
            match self.give_turn(role, turn) {
                Step::Paused(_) => {}
                Step::Failed(reason) => {
                    self.members[role as usize].is_out = true;
                    // CDCL takes every formula, so its reason is the one that explains a failure.
                    if role == Role::Cdcl {
                        self.failure = Some(reason);
                    }
                }
                answer => {
                    self.winner = Some(role);
                    return answer;
                }
            }
            if let Err(stopped) = turn.check() {
                return Step::Paused(stopped);
            }
        }
        Step::Failed(self.failure.take().expect("CDCL has dropped out"))
    }

    /// The winner's come first.
    fn counters(&self) -> Counters {
        let winner = self
            .winner
            .and_then(|role| self.member(role).search.as_deref());
        let others = self
            .members
            .iter()
            .filter(|member| !member.is_out)
            .filter_map(|member| member.search.as_deref());
        let mut counters = winner.map(Search::counters).unwrap_or_default();
        for (name, count) in others.filter_map(|search| search.counters().first().copied()) {
            if counters.iter().all(|&(earlier, _)| earlier != name) {
                counters.push((name, count));
            }
        }
        counters
    }

    fn into_refutation(mut self: Box<Self>) -> Option<Refutation> {
        self.members[self.winner? as usize]
            .search
            .take()?
            .into_refutation()
    }

    fn closed(&self) -> Option<f64> {
        Some(
            self.searches()
                .filter_map(Search::closed)
                .fold(0.0, f64::max),
        )
    }

    fn decided_by(&self) -> Option<&'static str> {
        self.winner.map(|role| role.name(self.appearance))
    }

    fn spent_elsewhere(&self) -> Spent {
        let thread_seconds = self
            .searches()
            .map(|search| search.spent_elsewhere().thread_seconds)
            .sum();
        Spent {
            thread_seconds,
            ..Spent::default()
        }
    }
}
