//! One of our engines against the fastest peer, formula by formula, and the table row for that.

use crate::Result;
use crate::bench::Bench;
use crate::figure::Figure;
use crate::page::Page;
use crate::race::Field;
use crate::sample::Sample;

/// The header of the table that [`Duels::row`] fills.
pub(crate) const HEADER: [&str; 6] = [
    "Formulas",
    "Count",
    "Fastest peer",
    "Its time",
    "Our time",
    "Lead",
];

/// The times on some formulas, in the same order on both sides.
#[derive(Default)]
pub(crate) struct Duels {
    /// Each peer that was the fastest on some formula.
    pub(crate) winners: Vec<String>,
    pub(crate) theirs: Vec<Figure>,
    pub(crate) ours: Vec<Figure>,
}

impl Duels {
    /// Races the peers and then times `engine`, on each formula in turn.
    pub(crate) fn fight(
        bench: &Bench,
        page: &mut Page,
        field: &mut Field,
        samples: &[Sample],
        engine: &str,
    ) -> Result<Self> {
        let mut duels = Self::default();
        for sample in samples {
            duels.add(bench, page, field, sample, engine)?;
        }
        Ok(duels)
    }

    /// Adds one formula.
    pub(crate) fn add(
        &mut self,
        bench: &Bench,
        page: &mut Page,
        field: &mut Field,
        sample: &Sample,
        engine: &str,
    ) -> Result<()> {
        let fastest = field.race(bench, page, sample)?;
        let ours = bench.solve(&sample.solving(engine), sample.answer)?;
        let new_winner = fastest.name.filter(|name| !self.winners.contains(name));
        self.winners.extend(new_winner);
        self.theirs.push(fastest.seconds);
        self.ours.push(ours.seconds());
        Ok(())
    }

    pub(crate) fn leads(&self) -> Vec<Figure> {
        Figure::ratios(&self.theirs, &self.ours)
    }

    pub(crate) fn row(&self, label: &str) -> Vec<String> {
        vec![
            label.to_owned(),
            self.ours.len().to_string(),
            self.winners.join(", "),
            Figure::geometric_mean(&self.theirs).show(" s"),
            Figure::geometric_mean(&self.ours).show(" s"),
            Figure::spread(&self.leads()),
        ]
    }
}
