//! The vector operations of the engine, and the only `unsafe` code of the project.
//!
//! A vector is 64 bytes on every path: one AVX-512 register, two of AVX2, or a plain array. All
//! arithmetic is on integers, so the paths agree bit for bit and search the same tree.
//!
//! A kernel is generic over [`Simd`] and `#[inline(always)]`, with no closure around a vector
//! operation: only code that is inlined into [`Path::run`] is compiled for the wider registers.
#![allow(unsafe_code)]

mod portable;
mod table;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(super) use table::{Row, Rows, Table, Vector};

/// The environment variable that forces a narrower path.
const FORCE: &str = "HARDSAT_SIMD";

/// One bit in each of 512 lanes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(64))]
pub(super) struct Bits(pub(super) [u64; 8]);

impl Bits {
    pub(super) const LANES: usize = 512;
    pub(super) const NONE: Self = Self([0; 8]);
    pub(super) const ALL: Self = Self([u64::MAX; 8]);

    #[inline(always)]
    pub(super) fn get(&self, lane: usize) -> bool {
        self.0[lane / 64] >> (lane % 64) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn set(&mut self, lane: usize) {
        self.0[lane / 64] |= 1 << (lane % 64);
    }

    /// The lanes that match those of one [`Weights`].
    #[inline(always)]
    pub(super) fn chunk(&self, chunk: usize) -> u32 {
        (self.0[chunk / 2 % 8] >> (chunk % 2 * 32)) as u32
    }
}

/// A fraction of 65,536 in each of 32 lanes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(64))]
pub(super) struct Weights(pub(super) [u16; 32]);

impl Weights {
    pub(super) const LANES: usize = 32;
    pub(super) const ZERO: Self = Self([0; 32]);
}

/// An instruction set. A value of the type shows that the processor has it.
pub(super) trait Simd: Copy {
    fn and(self, a: Bits, b: Bits) -> Bits;
    fn or(self, a: Bits, b: Bits) -> Bits;
    fn xor(self, a: Bits, b: Bits) -> Bits;
    /// Shifts each 64-bit word.
    fn shift_up(self, a: Bits, by: u32) -> Bits;
    /// Shifts each 64-bit word.
    fn shift_down(self, a: Bits, by: u32) -> Bits;
    /// Bit i tells whether all of chunk i is set, for the first eight chunks.
    fn full_chunks(self, a: Bits) -> u8;

    fn splat(self, value: u16) -> Weights;
    /// The product of two fractions, rounded down.
    fn mul(self, a: Weights, b: Weights) -> Weights;
    /// The sum, which saturates.
    fn add(self, a: Weights, b: Weights) -> Weights;
    /// The difference, which saturates.
    fn sub(self, a: Weights, b: Weights) -> Weights;
    fn min(self, a: Weights, b: Weights) -> Weights;
    /// `then` where `test` is zero, `otherwise` elsewhere.
    fn if_zero(self, test: Weights, then: Weights, otherwise: Weights) -> Weights;
    /// `then` where `mask` has a one, `otherwise` elsewhere.
    fn if_set(self, mask: u32, then: Weights, otherwise: Weights) -> Weights;
}

/// Work that is compiled once for each instruction set.
pub(super) trait Kernel {
    type Output;
    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug)]
pub(super) enum Path {
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    Portable,
}

impl Path {
    const NAMES: [&str; 3] = ["avx512", "avx2", "portable"];

    /// The paths of this processor, widest first.
    pub(super) fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let wide = [
            x86::Avx512::detect().map(Self::Avx512),
            x86::Avx2::detect().map(Self::Avx2),
        ];
        #[cfg(not(target_arch = "x86_64"))]
        let wide: [Option<Self>; 0] = [];
        wide.into_iter().flatten().chain([Self::Portable])
    }

    /// The widest path that the processor and the environment allow.
    pub(super) fn chosen() -> Result<Self, String> {
        Self::at_most(
            &std::env::var_os(FORCE)
                .unwrap_or_default()
                .to_string_lossy(),
        )
    }

    pub(super) fn at_most(widest: &str) -> Result<Self, String> {
        let rank = Self::NAMES
            .iter()
            .position(|name| widest.is_empty() || widest.eq_ignore_ascii_case(name));
        let rank = rank.ok_or_else(|| {
            format!("{FORCE} is {widest:?}; set it to avx512, avx2 or portable, or unset it")
        })?;
        let allowed = &Self::NAMES[rank..];
        Ok(Self::available()
            .find(|path| allowed.contains(&path.name()))
            .unwrap_or(Self::Portable))
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => Self::NAMES[0],
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => Self::NAMES[1],
            Self::Portable => Self::NAMES[2],
        }
    }

    pub(super) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(simd) => simd.run(kernel),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(simd) => simd.run(kernel),
            Self::Portable => portable::Portable.run(kernel),
        }
    }
}
