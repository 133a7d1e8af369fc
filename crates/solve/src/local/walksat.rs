//! WalkSAT: a random variable of the clause, or one that breaks the fewest clauses.

use super::{Rule, State, below, happens};
use crate::ParseSolverError;
use crate::settings::Settings;
use hardsat_formula::Lit;

#[derive(Clone)]
pub(crate) struct WalkSat {
    /// The probability of a random variable.
    noise: f64,
    /// Whether a variable that breaks nothing is always taken, as in the rule of Selman, Kautz and
    /// Cohen. The plain rule of Jia, Moore and Strain tosses its coin regardless.
    takes_free_flips: bool,
}

impl Rule for WalkSat {
    fn configure(settings: &mut Settings) -> Result<Self, ParseSolverError> {
        let is_rule = |rule: &String| rule == "skc" || rule == "plain";
        let rule = settings.take("rule", "`skc` or `plain`", is_rule)?;
        let is_plain = rule.as_deref() == Some("plain");
        let usual_noise = if is_plain { 0.5 } else { 0.567 };
        Ok(Self {
            noise: settings.share("noise")?.unwrap_or(usual_noise),
            takes_free_flips: !is_plain,
        })
    }

    #[inline]
    fn pick(&mut self, clause: &[Lit], state: &State, dice: u64) -> Lit {
        let (coin, draw) = ((dice >> 32) as u32, dice as u32);
        let breaks = || clause.iter().map(|&lit| state.breaks(lit));
        let least = breaks().min().unwrap_or(0);
        if happens(self.noise, coin) && !(self.takes_free_flips && least == 0) {
            return clause[below(clause.len(), draw)];
        }
        let ties = breaks().filter(|&count| count == least).count();
        let mut best = clause.iter().filter(|&&lit| state.breaks(lit) == least);
        *best.nth(below(ties, draw)).unwrap_or(&clause[0])
    }
}
