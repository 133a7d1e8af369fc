//! The subsets of a given size.

use hardsat_formula::Lit;

/// Visits each `size` of `literals`, kept in their order, until `visit` fails.
pub(super) fn try_each_subset<E>(
    literals: &[Lit],
    size: usize,
    mut visit: impl FnMut(&[Lit]) -> Result<(), E>,
) -> Result<(), E> {
    let Some(spare) = literals.len().checked_sub(size) else {
        return Ok(());
    };
    let mut places: Vec<usize> = (0..size).collect();
    let mut subset = literals[..size].to_vec();
    loop {
        visit(&subset)?;
        let Some(moving) = (0..size).rfind(|&at| places[at] < at + spare) else {
            return Ok(());
        };
        for (at, place) in (moving..size).zip(places[moving] + 1..) {
            places[at] = place;
            subset[at] = literals[place];
        }
    }
}
