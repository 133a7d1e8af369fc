//! The vector operations in AVX-512 and AVX2.
//!
//! SAFETY, for every block here: a value of `Avx512` or `Avx2` is made only after the processor
//! reported those instructions, and the transmutes are between plain integers of one size.

use super::{Bits, Kernel, Simd, Weights};
use std::arch::asm;
use std::arch::x86_64::*;
use std::mem::transmute;

/// Defines an operation that does the same to each of the `$count` registers of its operands.
macro_rules! each_register {
    ($register:ty, $count:literal; $(fn $name:ident($($operand:ident),+ $(; $by:ident)?) -> $vector:ty { $value:expr })+) => {$(
        #[inline(always)]
        fn $name(self, $($operand: $vector),+ $(, $by: u32)?) -> $vector {
            unsafe {
                $(let $operand = transmute::<$vector, [$register; $count]>($operand);)+
                let mut result: [$register; $count] = std::mem::zeroed();
                for (i, register) in result.iter_mut().enumerate() {
                    $(let $operand = $operand[i];)+
                    *register = $value;
                }
                transmute::<[$register; $count], $vector>(result)
            }
        }
    )+};
}

/// Defines the high half of a product as the one instruction that it is. Given the intrinsic,
/// the compiler does a chain of products in 32-bit lanes, which takes three times as long.
macro_rules! mul_high {
    ($name:ident, $feature:literal, $register:ty, $class:ident) => {
        #[inline]
        #[target_feature(enable = $feature)]
        fn $name(a: $register, b: $register) -> $register {
            let product: $register;
            unsafe {
                asm!("vpmulhuw {}, {}, {}", lateout($class) product, in($class) a, in($class) b, options(pure, nomem, nostack, preserves_flags));
            }
            product
        }
    };
}
mul_high!(
    mul_high_512,
    "avx512f,avx512bw,avx2,bmi1,bmi2",
    __m512i,
    zmm_reg
);
mul_high!(mul_high_256, "avx2,bmi1,bmi2", __m256i, ymm_reg);

#[derive(Clone, Copy, Debug)]
pub(in super::super) struct Avx512(());

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512bw");
        (present && Avx2::detect().is_some()).then_some(Self(()))
    }

    pub(super) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "avx512f,avx512bw,avx2,bmi1,bmi2")]
        fn widened<K: Kernel>(simd: Avx512, kernel: K) -> K::Output {
            kernel.run(simd)
        }
        unsafe { widened(self, kernel) }
    }
}

impl Simd for Avx512 {
    each_register! { __m512i, 1;
        fn and(a, b) -> Bits { _mm512_and_si512(a, b) }
        fn or(a, b) -> Bits { _mm512_or_si512(a, b) }
        fn xor(a, b) -> Bits { _mm512_xor_si512(a, b) }
        fn shift_up(a; by) -> Bits { _mm512_sll_epi64(a, _mm_cvtsi32_si128(by as i32)) }
        fn shift_down(a; by) -> Bits { _mm512_srl_epi64(a, _mm_cvtsi32_si128(by as i32)) }
        fn mul(a, b) -> Weights { mul_high_512(a, b) }
        fn add(a, b) -> Weights { _mm512_adds_epu16(a, b) }
        fn sub(a, b) -> Weights { _mm512_subs_epu16(a, b) }
        fn min(a, b) -> Weights { _mm512_min_epu16(a, b) }
        fn if_zero(test, then, otherwise) -> Weights {
            _mm512_mask_blend_epi16(_mm512_testn_epi16_mask(test, test), otherwise, then)
        }
    }

    #[inline(always)]
    fn full_chunks(self, a: Bits) -> u8 {
        unsafe {
            _mm512_cmpeq_epi32_mask(transmute::<Bits, __m512i>(a), _mm512_set1_epi32(-1)) as u8
        }
    }

    #[inline(always)]
    fn splat(self, value: u16) -> Weights {
        unsafe { transmute::<__m512i, Weights>(_mm512_set1_epi16(value as i16)) }
    }

    #[inline(always)]
    fn if_set(self, mask: u32, then: Weights, otherwise: Weights) -> Weights {
        unsafe {
            let [then, otherwise] = transmute::<[Weights; 2], [__m512i; 2]>([then, otherwise]);
            transmute::<__m512i, Weights>(_mm512_mask_blend_epi16(mask, otherwise, then))
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(in super::super) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        let bit_tricks = is_x86_feature_detected!("bmi1") && is_x86_feature_detected!("bmi2");
        (bit_tricks && is_x86_feature_detected!("avx2")).then_some(Self(()))
    }

    pub(super) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "avx2,bmi1,bmi2")]
        fn widened<K: Kernel>(simd: Avx2, kernel: K) -> K::Output {
            kernel.run(simd)
        }
        unsafe { widened(self, kernel) }
    }
}

impl Simd for Avx2 {
    each_register! { __m256i, 2;
        fn and(a, b) -> Bits { _mm256_and_si256(a, b) }
        fn or(a, b) -> Bits { _mm256_or_si256(a, b) }
        fn xor(a, b) -> Bits { _mm256_xor_si256(a, b) }
        fn shift_up(a; by) -> Bits { _mm256_sll_epi64(a, _mm_cvtsi32_si128(by as i32)) }
        fn shift_down(a; by) -> Bits { _mm256_srl_epi64(a, _mm_cvtsi32_si128(by as i32)) }
        fn mul(a, b) -> Weights { mul_high_256(a, b) }
        fn add(a, b) -> Weights { _mm256_adds_epu16(a, b) }
        fn sub(a, b) -> Weights { _mm256_subs_epu16(a, b) }
        fn min(a, b) -> Weights { _mm256_min_epu16(a, b) }
        fn if_zero(test, then, otherwise) -> Weights {
            _mm256_blendv_epi8(otherwise, then, _mm256_cmpeq_epi16(test, _mm256_setzero_si256()))
        }
    }

    #[inline(always)]
    fn full_chunks(self, a: Bits) -> u8 {
        unsafe {
            let [low, _] = transmute::<Bits, [__m256i; 2]>(a);
            _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpeq_epi32(
                low,
                _mm256_set1_epi32(-1),
            ))) as u8
        }
    }

    #[inline(always)]
    fn splat(self, value: u16) -> Weights {
        unsafe { transmute::<[__m256i; 2], Weights>([_mm256_set1_epi16(value as i16); 2]) }
    }

    #[inline(always)]
    fn if_set(self, mask: u32, then: Weights, otherwise: Weights) -> Weights {
        const LANE_BITS: [u16; 16] = [
            1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768,
        ];
        let test = unsafe {
            let bits = transmute::<[u16; 16], __m256i>(LANE_BITS);
            transmute::<[__m256i; 2], Weights>([
                _mm256_and_si256(_mm256_set1_epi16(mask as i16), bits),
                _mm256_and_si256(_mm256_set1_epi16((mask >> 16) as i16), bits),
            ])
        };
        self.if_zero(test, otherwise, then)
    }
}
