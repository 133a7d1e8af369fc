//! Verified formula sets, probability curves and solver comparisons.
