//! The cardinality families, and what their annealing achieves.

use crate::{cnf, generated, models, parse};
use hardsat_formula::{Cnf, Lit};
use hardsat_generate::Known;
use std::collections::BTreeSet;

/// How often two variables meet in a clause after they have met in another.
fn shared_pairs(cnf: &Cnf) -> usize {
    let pairs_of = |clause: &[Lit]| -> Vec<(usize, usize)> {
        let all = clause
            .iter()
            .flat_map(|a| clause.iter().map(|b| (a.variable(), b.variable())));
        all.filter(|(a, b)| a < b).collect()
    };
    let pairs: Vec<_> = cnf.clauses().flat_map(pairs_of).collect();
    pairs.len() - pairs.iter().collect::<BTreeSet<_>>().len()
}

#[test]
fn sizes_are_those_of_the_definitions() {
    for (text, sizes) in [
        ("sgen4 groups=16 kind=unsat", (65, 140, 420)),
        ("sgen4 n=160 kind=sat", (160, 384, 960)),
        ("sgen6 literals=1200", (200, 480, 1200)),
        ("sgen6 groups=4 per-group=2", (20, 80, 280)),
        ("sgen6 groups=1 group-size=2", (2, 3, 6)),
        ("pigeonhole holes=9", (90, 415, 900)),
    ] {
        let (family, cnf) = (parse(text).unwrap(), cnf(text, 1));
        assert_eq!(
            (cnf.variables(), cnf.len(), cnf.literals()),
            sizes,
            "{text}"
        );
        assert_eq!(
            (
                family.variables(),
                family.constraints().unwrap(),
                family.literals().unwrap()
            ),
            sizes
        );
    }
}

#[test]
fn from_twelve_groups_on_no_two_variables_share_a_group_twice() {
    for (groups, seeds) in [(12, 30), (13, 10), (14, 10), (20, 5), (40, 2), (150, 1)] {
        for (seed, planted) in (0..seeds).flat_map(|seed| [(seed, false), (seed, true)]) {
            let text = format!("sgen6 groups={groups} planted={planted}");
            assert_eq!(shared_pairs(&cnf(&text, seed)), 0, "{text}, seed {seed}");
        }
    }
    assert!(shared_pairs(&cnf("sgen6 groups=4", 1)) > 0);
}

#[test]
fn a_planted_model_has_p_true_variables_in_each_group_and_satisfies_the_formula() {
    for size in 2..=7 {
        for (per_group, groups) in (1..size.min(4)).flat_map(|p| [(p, 1), (p, 2), (p, 6)]) {
            let made = generated(
                &format!(
                    "sgen6 groups={groups} group-size={size} per-group={per_group} planted=true"
                ),
                1,
            );
            let model = made.planted.unwrap();
            assert!(made.formula.is_satisfied_by(&model));
            assert_eq!(
                model.literals().filter(|lit| !lit.is_negated()).count(),
                groups * per_group
            );
        }
    }
}

#[test]
fn what_is_unsatisfiable_by_construction_has_no_model() {
    for size in 1..=3 {
        for text in [
            format!("sgen4 groups={size} kind=unsat"),
            format!("pigeonhole holes={size}"),
        ] {
            let made = generated(&text, 1);
            assert_eq!(
                (made.known, models(&made.formula)),
                (Some(Known::Unsat), 0),
                "{text}"
            );
            // The count is tight: without its last constraints the formula has a model.
            assert!(
                models(&made.formula.prefix(made.formula.len().saturating_sub(10))) > 0,
                "{text}"
            );
        }
    }
}
