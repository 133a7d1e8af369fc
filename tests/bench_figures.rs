//! The arithmetic behind every benchmark figure. The benchmark has no test harness of its own.

#[allow(dead_code)]
#[path = "../benches/speed/figure.rs"]
mod figure;

use figure::Figure;
use figure::Goal::{AtLeast, AtMost};

#[test]
fn ratios_are_summed_up_by_their_geometric_mean_and_their_ends() {
    let theirs = [4.0, 48.0, 16.0].map(Figure::exact);
    let ours = [2.0, 1.5, 2.0].map(Figure::exact);
    let leads = Figure::ratios(&theirs, &ours);
    assert_eq!(Figure::spread(&leads), "8.00× (2.00 … 32.0)");
    assert_eq!(Figure::least(&leads).meets(AtLeast(2.0)), Some(true));
    assert_eq!(Figure::greatest(&leads).meets(AtMost(31.0)), Some(false));
}

#[test]
fn a_stopped_peer_gives_a_lower_bound_that_cannot_miss_a_target() {
    let leads = [
        Figure::at_least(300.0) / Figure::exact(3.0),
        Figure::exact(4.0),
    ];
    let mean = Figure::geometric_mean(&leads);
    assert_eq!(mean.show("×"), "≥ 20.0×");
    assert_eq!(mean.meets(AtLeast(15.0)), Some(true));
    assert_eq!(mean.meets(AtLeast(25.0)), None);
}

#[test]
fn our_own_stopped_run_gives_an_upper_bound_that_cannot_meet_a_target() {
    let lead = Figure::exact(600.0) / Figure::at_least(300.0);
    assert_eq!(lead.show("×"), "≤ 2.00×");
    assert_eq!(lead.meets(AtLeast(1.0)), None);
    assert_eq!(lead.meets(AtLeast(3.0)), Some(false));
}

#[test]
fn a_missing_time_makes_the_whole_mean_unknown() {
    let leads = [Figure::UNKNOWN / Figure::exact(1.0), Figure::exact(50.0)];
    assert_eq!(Figure::geometric_mean(&leads), Figure::UNKNOWN);
    assert_eq!(Figure::geometric_mean(&[]).show("×"), "–");
}
