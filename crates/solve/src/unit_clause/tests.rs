use crate::local::tests::{generate, is_solved, solve};

/// The limit is r = 8/3 for both families.
#[test]
fn it_often_succeeds_below_its_limit_and_not_above() {
    for family in ["uniform", "hidden"] {
        let successes = |ratio| {
            let formula = generate(family, &[("vars", "20000"), ("ratio", ratio)], 1);
            let outcomes = (0..20).map(|seed| solve("unit-clause", &formula, seed, None));
            outcomes.filter(is_solved).count()
        };
        assert!((3..20).contains(&successes("2.4")), "{family}");
        assert_eq!(successes("2.9"), 0, "{family}");
    }
}

#[test]
fn tries_go_on_until_a_model_or_their_limit() {
    let formula = generate("uniform", &[("vars", "2000"), ("ratio", "2.6")], 1);
    assert!(is_solved(&solve(
        "unit-clause:tries=500",
        &formula,
        1,
        None
    )));
    let formula = generate("pigeonhole", &[("holes", "3")], 1);
    let counters = solve("unit-clause:tries=9", &formula, 1, None).counters;
    assert!(counters.contains(&("tries", 9)));
}
