//! The families of the suite, with their sizes and densities.

/// A family whose formulas are measured on both sides of its crossover.
pub(crate) struct Family {
    pub(crate) name: &'static str,
    /// What follows `hardsat gen`, but for the sizes.
    flags: &'static str,
    /// n for each mode. On the quick one's, the fastest peer takes some tenths of a second.
    pub(crate) variables: [usize; 3],
    pub(crate) unsatisfiable_ratio: f64,
    pub(crate) satisfiable_ratio: f64,
}

/// All that `hardsat gen` needs but a seed.
pub(crate) struct Recipe {
    pub(crate) label: String,
    pub(crate) flags: String,
    /// The engine that tells which seeds have the wanted answer.
    pub(crate) engine: &'static str,
}

pub(crate) const UNIFORM_3: Family = Family {
    name: "uniform k=3",
    flags: "uniform -k 3",
    variables: [60, 250, 350],
    unsatisfiable_ratio: 4.3,
    satisfiable_ratio: 4.2,
};

pub(crate) const SHAPE_332: Family = Family {
    name: "⟨3,3,2⟩",
    flags: "shape --shape 3,3,2",
    variables: [20, 48, 70],
    unsatisfiable_ratio: 3.2,
    satisfiable_ratio: 3.0,
};

pub(crate) const SUITE: [Family; 9] = [
    UNIFORM_3,
    Family {
        name: "uniform k=4",
        flags: "uniform -k 4",
        variables: [30, 90, 120],
        unsatisfiable_ratio: 10.3,
        satisfiable_ratio: 9.8,
    },
    Family {
        name: "uniform k=5",
        flags: "uniform -k 5",
        variables: [20, 54, 70],
        unsatisfiable_ratio: 22.5,
        satisfiable_ratio: 20.8,
    },
    Family {
        name: "uniform k=7",
        flags: "uniform -k 7",
        variables: [14, 30, 40],
        unsatisfiable_ratio: 92.0,
        satisfiable_ratio: 86.0,
    },
    Family {
        name: "balanced k=3",
        flags: "balanced -k 3",
        variables: [60, 175, 225],
        unsatisfiable_ratio: 815.0 / 225.0,
        satisfiable_ratio: 785.0 / 225.0,
    },
    Family {
        name: "no-triangle k=3",
        flags: "no-triangle -k 3",
        variables: [80, 170, 225],
        unsatisfiable_ratio: 925.0 / 225.0,
        satisfiable_ratio: 900.0 / 225.0,
    },
    Family {
        name: "no-triangle k=4",
        flags: "no-triangle -k 4",
        // Below n=60 the crossover of this family lies above both ratios.
        variables: [60, 70, 100],
        unsatisfiable_ratio: 7.5,
        satisfiable_ratio: 7.05,
    },
    SHAPE_332,
    Family {
        name: "⟨2,4,2⟩",
        flags: "shape --shape 2,4,2",
        variables: [40, 115, 140],
        unsatisfiable_ratio: 1.05,
        satisfiable_ratio: 0.95,
    },
];

impl Family {
    pub(crate) fn recipe(&self, variables: usize, ratio: f64) -> Recipe {
        let clauses = (ratio * variables as f64).round();
        Recipe {
            label: format!("{}, n={variables}, m={clauses}", self.name),
            flags: format!("{} -n {variables} -m {clauses}", self.flags),
            engine: "dpll",
        }
    }

    pub(crate) fn unsatisfiable(&self, variables: usize) -> Recipe {
        self.recipe(variables, self.unsatisfiable_ratio)
    }
}

impl Recipe {
    pub(crate) fn uniform(k: u32, variables: usize, ratio: f64) -> Self {
        Self {
            label: format!("uniform k={k}, n={variables}, r={ratio}"),
            flags: format!("uniform -k {k} -n {variables} -r {ratio}"),
            engine: "dpll",
        }
    }

    pub(crate) fn sgen6(literals: usize) -> Self {
        Self {
            label: format!("sgen6, {literals} literals"),
            flags: format!("sgen6 --literals {literals}"),
            engine: "cover",
        }
    }

    pub(crate) fn is_shape(&self) -> bool {
        self.flags.starts_with("shape")
    }
}
