//! `-min-variables`: every clause that holds all the variables. Each rules out one assignment, so
//! a formula that lacks one clause has exactly one model.

use crate::arguments::{Arguments, Size};
use hardsat_experiment::set::{Destination, SetError};
use hardsat_formula::{Cnf, Formula, Lit, Model, Output, limits, write_model};
use hardsat_generate::{Known, sample_seed, shuffle};
use std::io::Write;

pub(crate) fn write(arguments: &Arguments, destination: &Destination) -> Result<(), SetError> {
    let is_sat = arguments.wanted == Some(Known::Sat);
    let literals = |n: usize| n as u128 * ((1 << n) - u128::from(is_sat));
    let fitting = |most: usize| (1..).take_while(|&n| literals(n) <= most as u128).count();
    let variables = match arguments.size {
        Size::MostVariables(variables) | Size::LeastVariables(variables) => variables,
        Size::MostLiterals(most) => fitting(most),
    };
    let most = fitting(limits::LITERALS);
    if !(1..=most).contains(&variables) {
        return Err(SetError::Refused(format!(
            "-min-variables takes from 1 to {most} variables, and this size means {variables}"
        )));
    }
    let spared = sample_seed(arguments.seed, 1) % (1 << variables);
    let values = |bits: u64| (0..variables).map(move |variable| bits >> variable & 1 == 1);
    let mut cnf = Cnf::new(variables);
    for bits in (0..1 << variables).filter(|&bits| !is_sat || bits != spared) {
        let clause = values(bits)
            .enumerate()
            .map(|(variable, value)| Lit::new(variable, value));
        cnf.push(&clause.collect::<Vec<_>>());
    }
    let (mut formula, mut model) = (Formula::from(cnf), values(spared).collect::<Model>());
    if arguments.reorder {
        formula = shuffle(&formula, Some(&mut model), arguments.seed);
    }
    if let Some(path) = &destination.model {
        let mut file = Output::create(path)?;
        writeln!(file, "s SATISFIABLE")?;
        write_model(&mut file, &model)?;
        file.finish()?;
    }
    let mut file = Output::create(&destination.formula)?;
    hardsat_formula::write(&mut file, &formula, &destination.comments)?;
    Ok(file.finish()?)
}
