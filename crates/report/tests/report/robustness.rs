use std::fs;

use hardsat_experiment::{Bracket, Status};
use hardsat_generate::theory::Hidden;

use crate::fixture::{Fixture, Written};

/// Every file's name and content.
fn files(written: &Written) -> Vec<(String, String)> {
    let names = fs::read_dir(written.dir.path())
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names
        .map(|name| (name.clone(), written.read(&name)))
        .collect()
}

#[test]
fn users_text_stays_text_in_every_file_and_on_the_terminal() {
    let name = "=1+1</svg><script>\u{1b}[2J\u{0}";
    let mut fixture = Fixture::comparison(&[name, "b"], &[]);
    fixture.0.experiment.title = Some(name.to_owned());
    (fixture.0.command, fixture.0.warnings) = (name.to_owned(), vec![name.to_owned()]);
    fixture
        .point("uniform vars=50 ratio=4")
        .runs(&["s1 u2"])
        .point("uniform vars=50 ratio=5")
        .runs(&["u1 u2"]);
    let written = fixture.write();
    for (file, text) in files(&written) {
        if file.ends_with(".csv") {
            assert!(
                !text.contains(",=") && !text.contains("\n=") && !text.contains("\"="),
                "{file}"
            );
        } else {
            assert!(
                !text.contains("<script") && !text.contains(['\u{1b}', '\0']),
                "{file}"
            );
        }
    }
    assert!(
        written
            .read("cactus.svg")
            .contains(r"=1+1&lt;/svg&gt;&lt;script&gt;\u{1b}[2J")
    );
    assert_eq!(written.select("runs", "solver")[0], format!("'{name}"));
    let printed = [
        written.report.to_string(),
        written.report.warnings().concat(),
        written.report.disagreements().concat(),
    ];
    assert!(
        printed
            .iter()
            .all(|text| text.contains("<script>") && !text.contains('\u{1b}'))
    );
}

#[test]
fn no_records_give_the_promised_tables_and_an_honest_page() {
    let mut fixture = Fixture::curve();
    fixture.point("uniform vars=50").0.planned = 100;
    let written = fixture.write();
    assert!(
        written
            .read("thresholds.csv")
            .starts_with("family,n,crossover,ci_low,ci_high,")
    );
    assert!(
        written
            .read("runs.csv")
            .starts_with("family,n,seed,last_sat_m,")
    );
    written.says("Too few jobs have finished");
    let header = Fixture::comparison(&["a"], &[]).write().read("runs.csv");
    assert!(header.starts_with("family,n,m,seed,translation,solver,status,cpu_seconds,effort,"));
}

#[test]
fn every_part_of_a_run_with_extreme_values_has_a_report_without_nonsense() {
    let mut fixture = Fixture::comparison(&["a", "walk"], &["standard", "none"]);
    for size in ["vars=9 ratio=0", "vars=9 ratio=2", "vars=10 ratio=2"] {
        fixture
            .point(&format!("shape shape=3,2 {size}"))
            .runs(&["s0 s0 s0 s0", "t0 g0 u1e-9 t1e9"]);
    }
    while fixture.0.records.pop().is_some() {
        for (file, text) in files(&fixture.write()) {
            let mut words = text.split(|c: char| !c.is_alphabetic());
            assert!(
                !words.any(|word| word == "NaN" || word == "inf"),
                "{file}: {text}"
            );
        }
    }
}

#[test]
fn a_damaged_bracket_does_not_make_endless_rows() {
    let mut fixture = Fixture::curve();
    fixture.point("uniform vars=50");
    for (sample, last_sat_m) in [0, usize::MAX].into_iter().enumerate() {
        let mut bracket = Bracket::default();
        bracket.last_sat_m = last_sat_m;
        fixture.record(sample, Status::Unknown).bracket = Some(bracket);
    }
    assert!(fixture.write().read("points.csv").lines().count() < 100_003);
}

#[test]
fn a_folder_that_is_missing_is_named_in_the_error() {
    let written = Fixture::curve().write();
    let error =
        hardsat_report::write(&Fixture::curve().0, &written.dir.path().join("absent")).unwrap_err();
    assert!(error.to_string().contains("absent"), "{error}");
}

#[test]
fn the_density_plot_names_both_ratios() {
    let svg = hardsat_report::hidden_density_plot(&Hidden::new(3, "0.5").unwrap(), 4.0);
    assert!(svg.contains("r = 4\n") && svg.contains("r = 5.564"));
}

#[test]
fn a_later_report_removes_its_outdated_plots_and_nothing_else() {
    let mut fixture = Fixture::comparison(&["a"], &[]);
    let written = fixture
        .point("uniform vars=50 ratio=4")
        .runs(&["s1"])
        .write();
    let path = |name: &str| written.dir.path().join(name);
    assert!(path("time.svg").exists());
    fs::write(path("mine.svg"), "").unwrap();
    fixture.point("uniform vars=50 ratio=5").runs(&["u2"]);
    hardsat_report::write(&fixture.0, written.dir.path()).unwrap();
    let kept =
        ["time.svg", "time-by-ratio.svg", "cactus.svg", "mine.svg"].map(|name| path(name).exists());
    assert_eq!(kept, [false, true, true, true]);
}
