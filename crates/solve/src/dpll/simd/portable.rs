//! The vector operations as loops over lanes, which the compiler vectorises for any processor.

use super::{Bits, Kernel, Simd, Weights};

#[derive(Clone, Copy, Debug)]
pub(super) struct Portable;

impl Portable {
    #[inline(never)]
    pub(super) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        kernel.run(self)
    }
}

/// Replaces each lane `$i` of `$vector` with `$value`.
macro_rules! lanes {
    ($vector:ident, $i:ident => $value:expr) => {{
        let mut result = $vector;
        for $i in 0..$vector.0.len() {
            result.0[$i] = $value;
        }
        result
    }};
}

impl Simd for Portable {
    #[inline(always)]
    fn and(self, a: Bits, b: Bits) -> Bits {
        lanes!(a, i => a.0[i] & b.0[i])
    }

    #[inline(always)]
    fn or(self, a: Bits, b: Bits) -> Bits {
        lanes!(a, i => a.0[i] | b.0[i])
    }

    #[inline(always)]
    fn xor(self, a: Bits, b: Bits) -> Bits {
        lanes!(a, i => a.0[i] ^ b.0[i])
    }

    #[inline(always)]
    fn shift_up(self, a: Bits, by: u32) -> Bits {
        lanes!(a, i => a.0[i] << by)
    }

    #[inline(always)]
    fn shift_down(self, a: Bits, by: u32) -> Bits {
        lanes!(a, i => a.0[i] >> by)
    }

    #[inline(always)]
    fn full_chunks(self, a: Bits) -> u8 {
        (0..8).fold(0, |full, chunk| {
            full | u8::from(a.chunk(chunk) == u32::MAX) << chunk
        })
    }

    #[inline(always)]
    fn splat(self, value: u16) -> Weights {
        Weights([value; Weights::LANES])
    }

    #[inline(always)]
    fn mul(self, a: Weights, b: Weights) -> Weights {
        lanes!(a, i => ((u32::from(a.0[i]) * u32::from(b.0[i])) >> 16) as u16)
    }

    #[inline(always)]
    fn add(self, a: Weights, b: Weights) -> Weights {
        lanes!(a, i => a.0[i].saturating_add(b.0[i]))
    }

    #[inline(always)]
    fn sub(self, a: Weights, b: Weights) -> Weights {
        lanes!(a, i => a.0[i].saturating_sub(b.0[i]))
    }

    #[inline(always)]
    fn min(self, a: Weights, b: Weights) -> Weights {
        lanes!(a, i => a.0[i].min(b.0[i]))
    }

    #[inline(always)]
    fn if_zero(self, test: Weights, then: Weights, otherwise: Weights) -> Weights {
        lanes!(test, i => {
            let mask = u16::from(test.0[i] == 0).wrapping_neg();
            then.0[i] & mask | otherwise.0[i] & !mask
        })
    }

    #[inline(always)]
    fn if_set(self, mask: u32, then: Weights, otherwise: Weights) -> Weights {
        let halves = [mask as u16, (mask >> 16) as u16];
        self.if_zero(
            lanes!(then, i => halves[i / 16] & 1 << (i % 16)),
            otherwise,
            then,
        )
    }
}
