//! probSAT (Balint and Schöning 2012): a variable's chance falls with the clauses that it breaks.

use super::{Rule, State};
use crate::ParseSolverError;
use crate::clauses::Clauses;
use crate::settings::Settings;
use hardsat_formula::Lit;

/// Greater break counts share the last weight.
const WEIGHTS: usize = 64;

#[derive(Clone, Default)]
pub(crate) struct ProbSat {
    /// The exponent for clauses of up to three literals, and the base for longer ones.
    cb: Option<f64>,
    weights: Vec<f64>,
    /// The running sums of the weights in the clause at hand.
    sums: Vec<f64>,
}

impl Rule for ProbSat {
    fn configure(settings: &mut Settings) -> Result<Self, ParseSolverError> {
        let in_range = |cb: &f64| (1.0..=100.0).contains(cb);
        Ok(Self {
            cb: settings.take("cb", "a number from 1 to 100", in_range)?,
            ..Self::default()
        })
    }

    fn begin(&mut self, clauses: &Clauses, _: &State) {
        if !self.weights.is_empty() {
            return;
        }
        let cb = self.cb.unwrap_or(match clauses.longest {
            0..=3 => 2.06,
            4 => 2.85,
            5 => 3.7,
            6 => 5.1,
            _ => 5.4,
        });
        // The platform's `powf` could round differently, and a seed must repeat its run anywhere.
        let weight = |breaks: usize| match clauses.longest {
            0..=3 => libm::pow(0.9 + breaks as f64, -cb),
            _ => libm::pow(cb, -(breaks as f64)),
        };
        self.weights = (0..WEIGHTS).map(weight).collect();
        self.sums = vec![0.0; clauses.longest];
    }

    #[inline]
    fn pick(&mut self, clause: &[Lit], state: &State, dice: u64) -> Lit {
        let (weights, sums) = (&self.weights[..WEIGHTS], &mut self.sums[..clause.len()]);
        let mut total = 0.0;
        for (sum, &lit) in sums.iter_mut().zip(clause) {
            total += weights[(state.breaks(lit) as usize).min(WEIGHTS - 1)];
            *sum = total;
        }
        let point = f64::from(dice as u32) / 4_294_967_296.0 * total;
        let passed = sums[..clause.len() - 1].iter().filter(|&&sum| sum <= point);
        clause[passed.count()]
    }
}
