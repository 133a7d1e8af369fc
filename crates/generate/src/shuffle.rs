//! Disguising a formula without changing what it says.

use crate::random::Random;
use hardsat_formula::{Cnf, Formula, Lit, Model, Node, NonClausal};

/// Renames the variables, flips signs, and reorders the constraints and what they contain.
///
/// `model` is renamed to fit the result. The choices depend on `seed` alone, and are independent
/// of those that a family makes from the same seed.
pub fn shuffle(formula: &Formula, model: Option<&mut Model>, seed: u64) -> Formula {
    let mut random = Random::new(seed, "shuffle");
    let variables = formula.variables();
    let mut images: Vec<Lit> = (0..variables)
        .map(|variable| Lit::new(variable, random.coin()))
        .collect();
    random.shuffle(&mut images);
    let rename = |lit: Lit| {
        let image = images[lit.variable()];
        if lit.is_negated() { !image } else { image }
    };
    if let Some(model) = model {
        let original = std::mem::replace(model, Model::new(variables));
        original
            .literals()
            .take(variables)
            .for_each(|lit| model.set(rename(lit)));
    }
    let mut order: Vec<usize> = (0..formula.len()).collect();
    random.shuffle(&mut order);
    match formula {
        Formula::Cnf(cnf) => {
            let (mut shuffled, mut clause) = (Cnf::new(variables), Vec::new());
            for index in order {
                clause.clear();
                clause.extend(cnf.clause(index).iter().copied().map(rename));
                random.shuffle(&mut clause);
                shuffled.push(&clause);
            }
            shuffled.into()
        }
        Formula::NonClausal(nested) => {
            let conjuncts: Vec<&[Node]> = nested.conjuncts().collect();
            let mut shuffled = NonClausal::new(variables);
            for index in order {
                let nodes = reorder_operands(conjuncts[index], rename, &mut random);
                shuffled
                    .push(&nodes)
                    .expect("reordering keeps each operator's operands");
            }
            shuffled.into()
        }
    }
}

/// The conjunct with the operands of every operator in random order. All operators commute.
fn reorder_operands(
    conjunct: &[Node],
    rename: impl Fn(Lit) -> Lit,
    random: &mut Random,
) -> Vec<Node> {
    // Where the subformula that ends at each node starts.
    let mut starts: Vec<usize> = Vec::with_capacity(conjunct.len());
    for (end, node) in conjunct.iter().enumerate() {
        starts.push((0..node.arity()).fold(end, |start, _| starts[start - 1]));
    }
    // Postfix order read backwards is an operator and then its operands, which a stack can write.
    let mut nodes = Vec::with_capacity(conjunct.len());
    let mut pending = vec![conjunct.len() - 1];
    while let Some(end) = pending.pop() {
        nodes.push(match conjunct[end] {
            Node::Lit(lit) => Node::Lit(rename(lit)),
            operator => operator,
        });
        let (first, mut start) = (pending.len(), end);
        for _ in 0..conjunct[end].arity() {
            pending.push(start - 1);
            start = starts[start - 1];
        }
        random.shuffle(&mut pending[first..]);
    }
    nodes.reverse();
    nodes
}
