//! Seeded families of small hard SAT formulas, with their theory.
