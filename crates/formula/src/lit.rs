//! Literals, packed as 2·variable + sign so that they index tables.

use std::fmt;
use std::ops::Not;

/// A variable or its negation. Variables count from 0 here and from 1 in DIMACS.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(u32);

impl Lit {
    /// The literal of `variable`, which must be below 2^31 − 1.
    #[inline]
    pub const fn new(variable: usize, negated: bool) -> Self {
        Self::from_index(2 * variable + negated as usize)
    }

    /// The inverse of [`Lit::index`].
    #[inline]
    pub const fn from_index(index: usize) -> Self {
        debug_assert!(index < u32::MAX as usize - 1);
        Self(index as u32)
    }

    /// The literal that DIMACS writes as `number`; none for 0 and `i32::MIN`.
    #[inline]
    pub const fn from_dimacs(number: i32) -> Option<Self> {
        if number == 0 || number == i32::MIN {
            return None;
        }
        Some(Self::new(number.unsigned_abs() as usize - 1, number < 0))
    }

    /// The number that DIMACS writes for this literal.
    #[inline]
    pub const fn to_dimacs(self) -> i32 {
        let number = (self.0 >> 1) as i32 + 1;
        if self.is_negated() { -number } else { number }
    }

    /// Its variable, counted from 0.
    #[inline]
    pub const fn variable(self) -> usize {
        (self.0 >> 1) as usize
    }

    /// Whether it is the negation of its variable.
    #[inline]
    pub const fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    /// 2·variable, plus 1 if negated.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl fmt::Display for Lit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_dimacs().fmt(f)
    }
}

impl fmt::Debug for Lit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
