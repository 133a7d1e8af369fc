use super::*;
use crate::Verdict;
use crate::local::tests::{generate, is_solved, solve};
use hardsat_formula::Formula;

/// The right side of the equations of Braunstein, Mézard and Zecchina, as they wrote them.
fn by_the_equations(clauses: &[Vec<(Lit, f64)>], clause: usize, target: Lit) -> f64 {
    let silence = |wanted: Lit| -> f64 {
        let others = clauses
            .iter()
            .enumerate()
            .filter(|&(other, _)| other != clause);
        let edges = others.flat_map(|(_, edges)| edges);
        edges
            .filter(|(lit, _)| *lit == wanted)
            .map(|(_, silence)| silence)
            .product()
    };
    let others = clauses[clause].iter().filter(|&&(lit, _)| lit != target);
    let forced_false = others.map(|&(lit, _)| {
        let (same, opposite) = (silence(lit), silence(!lit));
        let (against, along) = ((1.0 - opposite) * same, (1.0 - same) * opposite);
        against / (against + along + same * opposite)
    });
    forced_false.product()
}

#[test]
fn a_fixed_point_satisfies_the_equations() {
    for (k, variables, ratio) in [("2.95", "2000", "3.85"), ("4", "1000", "9.3")] {
        let parameters = [("k", k), ("vars", variables), ("ratio", ratio)];
        let Formula::Cnf(cnf) = generate("uniform", &parameters, 1) else {
            unreachable!("uniform formulas are clauses");
        };
        let mut surveys = Decimation::new(&cnf, USUAL, &Options::default()).random_surveys();
        assert!((0..USUAL.sweeps).any(|_| surveys.sweep() < 1e-9), "k={k}");
        assert!(
            surveys.strongest() > 0.5,
            "k={k}: the fixed point is trivial"
        );
        let clauses: Vec<Vec<_>> = surveys.clauses().map(Iterator::collect).collect();
        assert_eq!(clauses.len(), cnf.len());
        for (clause, edges) in clauses.iter().enumerate().step_by(199) {
            for &(lit, silence) in edges {
                assert!((1.0 - silence - by_the_equations(&clauses, clause, lit)).abs() < 1e-6);
            }
        }
    }
}

#[test]
fn decimation_solves_uniform_formulas_that_local_search_alone_does_not() {
    let formula = generate("uniform", &[("vars", "5000"), ("ratio", "4.17")], 1);
    assert!(is_solved(&solve("survey", &formula, 1, Some(1_000_000))));
    assert!(!is_solved(&solve("probsat", &formula, 1, Some(1_000_000))));
}

#[test]
fn one_hidden_formulas_are_solved_where_balanced_ones_are_not() {
    let formula = |q| generate("hidden", &[("vars", "3000"), ("ratio", "5.2"), ("q", q)], 1);
    let easy = formula("1");
    let solved = solve("survey", &easy, 1, None);
    assert!(is_solved(&solved));
    assert_eq!(solved.counters, solve("survey", &easy, 1, None).counters);

    let failed = solve("survey:sweeps=200", &formula("balanced"), 1, None);
    let Verdict::Unknown(reason) = failed.verdict else {
        panic!("the deceptive formula was solved");
    };
    assert!(
        reason
            .to_string()
            .contains("did not converge in 200 sweeps")
    );
}
