//! Decimal numbers taken exactly as typed, so that 4.35 × 10 is 43.5 and not a hair less.

/// Digits beyond these could overflow a product with a variable count.
const MAX_DIGITS: usize = 28;

/// The number `digits` × 10^`exponent`, where `digits` has no trailing zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Decimal {
    digits: u128,
    exponent: i32,
}

impl Decimal {
    /// Reads a number that is not negative, such as `4.26`, `.5`, `1e5` or `100_000`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let text = text.strip_prefix('+').unwrap_or(text).replace('_', "");
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all = [whole, fraction].concat();
        if all.is_empty() || !all.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let exponent = i32::from(exponent.parse::<i16>().ok()?);
        let significant = all.trim_matches('0');
        if significant.is_empty() {
            return Some(Self {
                digits: 0,
                exponent: 0,
            });
        }
        if significant.len() > MAX_DIGITS {
            return None;
        }
        let zeros = i16::try_from(all.len() - all.trim_end_matches('0').len()).ok()?;
        let places = i16::try_from(fraction.len()).ok()?;
        Some(Self {
            digits: significant.parse().ok()?,
            exponent: exponent + i32::from(zeros) - i32::from(places),
        })
    }

    /// Its value if it is whole, or `usize::MAX` if that is less.
    pub(crate) fn whole(self) -> Option<usize> {
        (self.exponent >= 0).then(|| self.times(1))
    }

    /// The integer nearest to its product with `factor`, with halves rounded up, or `usize::MAX`
    /// if that is less.
    pub(crate) fn times(self, factor: usize) -> usize {
        let product = self.digits.saturating_mul(factor as u128);
        let scale = 10_u128.saturating_pow(self.exponent.unsigned_abs());
        let nearest = match self.exponent {
            0.. => product.saturating_mul(scale),
            _ => product.saturating_add(scale / 2) / scale,
        };
        usize::try_from(nearest).unwrap_or(usize::MAX)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_are_exact_and_halves_round_up() {
        for (ratio, factor, nearest) in [
            ("4.35", 10, 44),
            ("1.005", 100, 101),
            ("4.26", 100_000, 426_000),
            ("0.4999999999999999999999", 1, 0),
            (".5", 1, 1),
            ("426e-2", 50, 213),
            ("0.0", 9, 0),
            ("1e-999", 9, 0),
            ("1e999", 9, usize::MAX),
        ] {
            assert_eq!(
                Decimal::parse(ratio).unwrap().times(factor),
                nearest,
                "{ratio}"
            );
        }
    }

    #[test]
    fn whole_numbers_may_have_a_point_or_an_exponent() {
        for text in ["1200", "1200.0", "1.2e3", "1_200", "+01200"] {
            assert_eq!(Decimal::parse(text).unwrap().whole(), Some(1200), "{text}");
        }
        assert_eq!(Decimal::parse("12.5").unwrap().whole(), None);
    }

    #[test]
    fn other_words_are_not_numbers() {
        for text in [
            "", ".", "nan", "inf", "-1", "4,26", "1e", "1.2.3", "0x10", "४",
        ] {
            assert_eq!(Decimal::parse(text), None, "{text}");
        }
    }
}
