//! What a job's result depends on, beside its point and its sample. Records that differ in any
//! of this do not belong in one table.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::plan::Plan;

/// Each setting that is set, by its key in the experiment file.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Settings(BTreeMap<String, String>);

impl Settings {
    pub(crate) fn of(plan: &Plan) -> Self {
        fn list(items: &[impl ToString]) -> Option<String> {
            let texts: Vec<String> = items.iter().map(ToString::to_string).collect();
            (!texts.is_empty()).then(|| texts.join(", "))
        }
        let experiment = &plan.experiment;
        let settings = [
            ("kind", Some(experiment.kind.to_string())),
            ("seed", Some(experiment.seed.to_string())),
            ("timeout", experiment.timeout_text()),
            (
                "max-flips",
                experiment.max_flips.map(|most| most.to_string()),
            ),
            ("verify", experiment.verify.then(|| true.to_string())),
            ("solver", list(&plan.solvers)),
            (
                "translation",
                list(&plan.encodings).filter(|_| !plan.solvers.is_empty()),
            ),
        ];
        let set = settings
            .into_iter()
            .filter_map(|(key, text)| Some((key.to_owned(), text?)));
        Self(set.collect())
    }

    /// The first way in which these settings differ from the `asked` ones.
    pub(crate) fn difference(&self, asked: &Self) -> Option<String> {
        let mut keys = self.0.keys().chain(asked.0.keys());
        let key = keys.find(|&key| self.0.get(key) != asked.0.get(key))?;
        let [there, here] =
            [self, asked].map(|settings| settings.0.get(key).map_or("not set", String::as_str));
        Some(format!("`{key}` was {there} and is now {here}"))
    }
}
