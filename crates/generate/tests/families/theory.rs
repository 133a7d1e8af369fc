//! The theory of hidden formulas, against the values of Jia, Moore and Strain.

use hardsat_generate::theory::Hidden;

#[track_caller]
fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!(
        (value - expected).abs() <= tolerance,
        "{value}, not {expected}"
    );
}

#[test]
fn the_balanced_q_makes_half_of_the_literals_agree() {
    for (k, root) in [(3, 0.618034), (4, 0.839287), (5, 0.927562)] {
        let hidden = Hidden::new(k, "balanced").unwrap();
        assert_near(hidden.q(), root, 5e-7);
        let mean: f64 = hidden
            .agreement()
            .iter()
            .enumerate()
            .map(|(t, share)| t as f64 * share)
            .sum();
        assert_near(mean, k as f64 / 2.0, 1e-9);
    }
    assert_eq!(Hidden::new(2, "0.5").unwrap().q_balanced(), None);
}

#[test]
fn at_r_c_the_density_far_from_the_hidden_model_peaks_at_1() {
    for (q, r_c) in [
        ("0.2", 11.215),
        ("0.3", 7.839),
        ("0.4", 6.330),
        ("0.5", 5.564),
        ("balanced", 5.191),
    ] {
        let hidden = Hidden::new(3, q).unwrap();
        assert_near(hidden.r_c_upper(), r_c, 5.1e-4);
        let densities = (0..=500).map(|step| hidden.density(r_c, f64::from(step) / 1000.0));
        assert_near(densities.fold(0.0, f64::max), 1.0, 1e-4);
    }
}

#[test]
fn the_density_is_its_closed_form() {
    let (q, r, alpha) = (0.5_f64, 6.0, 0.3_f64);
    let falsified =
        ((q * (1.0 - alpha) + alpha).powi(3) - alpha.powi(3)) / ((1.0 + q).powi(3) - 1.0);
    let expected = alpha.powf(-alpha) * (1.0 - alpha).powf(alpha - 1.0) * (1.0 - falsified).powf(r);
    let hidden = Hidden::new(3, "0.5").unwrap();
    assert_near(hidden.density(r, alpha), expected, 1e-12);
    assert_near(hidden.density(r, 1.0), 1.0, 1e-12);
}

#[test]
fn unit_clause_reaches_8_thirds_at_the_balanced_q_and_further_below_it() {
    for (q, limit, tolerance) in [
        ("balanced", 8.0 / 3.0, 1e-4),
        ("0.5", 2.69, 0.01),
        ("0.4", 2.76, 0.01),
        ("0.3", 2.91, 0.01),
    ] {
        assert_near(
            Hidden::new(3, q).unwrap().unit_clause_limit().unwrap(),
            limit,
            tolerance,
        );
    }
    assert_eq!(Hidden::new(4, "0.5").unwrap().unit_clause_limit(), None);
}

#[test]
fn extreme_parameters_give_finite_numbers() {
    for (k, q) in [
        (1, "1"),
        (3, "1e-6"),
        (3, "1e6"),
        (60, "balanced"),
        (1000, "0.5"),
        (1000, "1e6"),
    ] {
        let hidden = Hidden::new(k, q).unwrap();
        assert_near(hidden.agreement().iter().sum(), 1.0, 1e-9);
        assert!(hidden.r_c_upper() > 0.0, "k={k} q={q}");
        assert!(
            (0.0..=2.0).contains(&hidden.density(5.0, 0.25)),
            "k={k} q={q}"
        );
    }
}
