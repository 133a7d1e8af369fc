//! The expected values come from SciPy 1.17 and NumPy, by the function that each test names.

use super::monotone::falling_fit;
use super::quantile::lower_rank;
use super::*;

#[track_caller]
fn assert_near(actual: impl AsRef<[f64]>, expected: &[f64]) {
    let actual = actual.as_ref();
    let is_near = |(a, b): (&f64, &f64)| a == b || (a - b).abs() < 1e-9;
    assert!(
        actual.len() == expected.len() && actual.iter().zip(expected).all(is_near),
        "{actual:?} is not {expected:?}"
    );
}

fn ends(pair: (f64, f64)) -> [f64; 2] {
    pair.into()
}

fn tally(sat: usize, unknown: usize) -> Tally {
    Tally {
        sat,
        unsat: 20 - sat - unknown,
        unknown,
    }
}

fn summary(solved: &[f64], unsolved: &[f64]) -> ([f64; 6], [bool; 6]) {
    let measures = |values: &[f64], censored| {
        values
            .iter()
            .map(|&value| Measure { value, censored })
            .collect::<Vec<_>>()
    };
    let all = Summary::of([measures(unsolved, true), measures(solved, false)].concat()).unwrap();
    let parts = [all.mean, all.min, all.q1, all.median, all.q3, all.max];
    (
        parts.map(|part| part.value),
        parts.map(|part| part.censored),
    )
}

#[test]
fn wilson_intervals_match_binomtest() {
    assert_near(ends(wilson(0, 20)), &[0.0, 0.161_125_158_053]);
    assert_near(ends(wilson(7, 20)), &[0.181_191_824_101, 0.567_145_723_315]);
    assert_near(
        ends(wilson(250, 500)),
        &[0.456_341_265_302, 0.543_658_734_698],
    );
    assert_near(ends(wilson(1, 1)), &[0.206_549_314_377, 1.0]);
}

#[test]
fn undecided_samples_count_against_both_ends_of_an_interval() {
    assert_near(
        ends(tally(7, 3).interval()),
        &[0.181_191_824_101, 0.700_701_991_802],
    );
    assert_near(ends(tally(0, 20).interval()), &[0.0, 1.0]);
}

#[test]
fn the_ranks_of_an_interval_match_quantile_test() {
    let ranks = |count, p: f64| {
        (
            lower_rank(count, p),
            lower_rank(count, 1.0 - p).map(|rank| count - 1 - rank),
        )
    };
    assert_eq!(ranks(5, 0.5), (None, None));
    assert_eq!(ranks(6, 0.5), (Some(0), Some(5)));
    assert_eq!(ranks(100, 0.1), (Some(4), Some(16)));
    assert_eq!(ranks(100, 0.01), (None, Some(3)));
    assert_eq!(ranks(500, 0.5), (Some(227), Some(272)));
    assert_eq!(ranks(1000, 0.01), (Some(3), Some(17)));
    assert_eq!(ranks(100_000, 0.5), (Some(49_689), Some(50_310)));
}

#[test]
fn a_quantile_that_falls_on_a_rank_ignores_an_unbounded_neighbour() {
    let lows: Vec<f64> = (0..31).map(f64::from).collect();
    let highs: Vec<f64> = lows
        .iter()
        .map(|&low| if low > 3.0 { f64::INFINITY } else { low })
        .collect();
    assert_eq!(bracketed_quantile(&lows, &highs, 0.1).value(), Some(3.0));
    assert_eq!(
        bracketed_quantile(&lows, &highs, 0.5).range,
        (15.0, f64::INFINITY)
    );
}

#[test]
fn quartiles_with_ties_match_numpy() {
    let (values, censored) = summary(&[3.0, 1.0, 4.0, 1.0, 5.0, 9.0, 2.0, 6.0, 5.0, 3.0], &[]);
    assert_near(values, &[3.9, 1.0, 2.25, 3.5, 5.0, 9.0]);
    assert_eq!(censored, [false; 6]);
}

#[test]
fn unsolved_runs_rank_last_and_leave_lower_bounds() {
    // The run that gave up after 0.5 is slower than all the solved ones, so the median is 4.
    let (values, censored) = summary(&[1.0, 2.0, 4.0], &[10.0, 0.5]);
    assert_near(values, &[3.5, 1.0, 2.0, 4.0, 4.0, 10.0]);
    assert_eq!(censored, [true, false, false, false, true, true]);
    // With half unsolved, the median lies between a solved and an unsolved run.
    assert_eq!(
        summary(&[1.0, 2.0], &[10.0, 10.0]).1,
        [true, false, false, true, true, true]
    );
    assert_eq!(Summary::of([]), None);
}

#[test]
fn the_monotone_fit_matches_isotonic_regression() {
    let weighted = [1.0, 0.7, 0.8, 0.3, 0.5, 0.45, 0.0]
        .into_iter()
        .zip([10.0, 10.0, 30.0, 10.0, 10.0, 20.0, 10.0]);
    assert_near(
        falling_fit(weighted),
        &[1.0, 0.775, 0.775, 0.425, 0.425, 0.425, 0.0],
    );
}

#[test]
fn crossings_match_brentq_on_the_isotonic_fit() {
    let points = [
        (300.0, 20),
        (400.0, 14),
        (500.0, 16),
        (600.0, 6),
        (700.0, 0),
    ]
    .map(|(x, sat)| (x, tally(sat, 0)));
    let half = crossing(&points, 0.5, false);
    assert_near(ends(half.range), &[555.555_555_555_556; 2]);
    assert_near(
        ends(half.interval),
        &[508.398_592_811_473, 605.301_926_059_145],
    );
    assert_near(
        ends(crossing(&points, 0.9, false).interval),
        &[f64::NEG_INFINITY, 388.442_780_576_245],
    );
    let mirrored = points.map(|(x, counts)| (x, tally(counts.unsat, 0)));
    assert_near(
        ends(crossing(&mirrored, 0.5, true).interval),
        &ends(half.interval),
    );
}

#[test]
fn a_crossing_is_a_range_where_the_points_leave_it_open() {
    let range = |counts: [(usize, usize); 3]| {
        let points: Vec<_> = [1.0, 2.0, 3.0]
            .into_iter()
            .zip(counts.map(|(sat, unknown)| tally(sat, unknown)))
            .collect();
        crossing(&points, 0.5, false).range
    };
    assert_eq!(range([(20, 0), (10, 0), (10, 0)]), (2.0, 3.0));
    assert_eq!(range([(20, 0), (0, 20), (0, 0)]), (1.5, 2.5));
    assert_eq!(range([(20, 0), (19, 0), (15, 0)]), (3.0, f64::INFINITY));
    assert_eq!(range([(5, 0), (1, 0), (0, 0)]), (f64::NEG_INFINITY, 1.0));
}

#[test]
fn slopes_match_linregress() {
    assert_near(
        slope(&[(1.0, 2.0), (2.0, 3.0), (4.0, 7.0), (7.0, 8.0)]).as_slice(),
        &[1.047_619_047_619],
    );
    assert_eq!(slope(&[(1.0, 2.0), (1.0, 3.0)]), None);
}
