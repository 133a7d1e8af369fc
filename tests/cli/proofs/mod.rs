//! Our proofs under other checkers, and other solvers' proofs under ours.
