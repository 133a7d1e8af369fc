//! Outside solvers, limits and `auto`.
