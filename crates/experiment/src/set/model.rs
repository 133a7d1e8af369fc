//! Models of translations.

use hardsat_formula::{Cnf, Lit, Model};

/// Adds values for the fresh variables of a translation to a model of what was translated.
///
/// Unit propagation settles every name that is defined in both directions. It also makes false
/// every name that implies something false, and the others can all be true.
pub(super) fn extend(model: &mut Model, cnf: &Cnf) {
    let mut values: Vec<Option<Lit>> = model.literals().map(Some).collect();
    values.resize(cnf.variables(), None);
    let mut is_settled = model.variables() == cnf.variables();
    while !is_settled {
        is_settled = true;
        for clause in cnf.clauses() {
            let mut open = clause
                .iter()
                .filter(|&&lit| values[lit.variable()] != Some(!lit));
            if let (Some(&unit), None) = (open.next(), open.next()) {
                is_settled &= values[unit.variable()].replace(unit).is_some();
            }
        }
    }
    *model = values
        .iter()
        .map(|value| !value.is_some_and(Lit::is_negated))
        .collect();
}

#[cfg(test)]
mod tests {
    use super::*;
    use hardsat_formula::{Control, Formula, Translation};
    use hardsat_generate::Family;

    fn models(formula: &Formula) -> Vec<Model> {
        let n = formula.variables();
        let assignment = |bits: u32| (0..n).map(|variable| bits >> variable & 1 == 1).collect();
        (0..1 << n)
            .map(assignment)
            .filter(|model| formula.is_satisfied_by(model))
            .collect()
    }

    fn formulas() -> impl Iterator<Item = Formula> {
        ["3", "3,2", "2,2,2,2", "and:2,3,2", "or(x,or(and(x,x),x))"]
            .into_iter()
            .flat_map(|shape| {
                let family =
                    Family::new("shape", &[("shape", shape), ("n", "7"), ("m", "3")]).unwrap();
                (0..6).map(move |seed| family.generate(seed, &Control::default()).unwrap().formula)
            })
    }

    #[test]
    fn every_model_extends_to_every_translation() {
        for formula in formulas() {
            let Formula::NonClausal(nested) = &formula else {
                panic!("shapes are not clausal")
            };
            for (&translation, raw) in Translation::ALL
                .iter()
                .flat_map(|name| [(name, false), (name, true)])
            {
                let cnf = translation.apply(nested, raw).unwrap();
                for mut model in models(&formula) {
                    extend(&mut model, &cnf);
                    assert_eq!(
                        cnf.satisfied_prefix(&model),
                        cnf.len(),
                        "{translation}, raw: {raw}"
                    );
                }
            }
        }
    }
}
