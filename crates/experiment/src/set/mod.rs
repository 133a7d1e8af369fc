//! Sets of formulas whose status is certain.
