//! SAT engines for small hard formulas, behind one interface.
