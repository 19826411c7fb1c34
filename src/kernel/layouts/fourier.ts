// The plan of a Fourier transform, for both kernels and their caller. AssemblyScript compiles this too.
//
// A ring is read as a polynomial, and its spectrum is its values at the M roots of x^M = i. For real polynomials of
// degree below M, the real and imaginary parts of a product modulo x^M − i are the two halves of the whole product, so
// M ≥ s is enough. Each pass splits every block, a residue modulo x^n − ρ^R, into R residues modulo x^(n/R) − ρω^k, where
// ω^R = 1. The first has R = 4, and its four residues become the four lanes of a vector. Then come passes with R = 3 for
// as long as 3 divides n, and then passes with R = 4.

/** M, which is 16 × 3^a × 4^b. */
export const SIZE = 0;
/** For each block of each pass in turn, ρ to ρ^(R−1). Each is a vector of real parts and one of imaginary parts. */
export const TWIDDLES = 4;
/** The size of a spectrum: M real parts, then M imaginary parts, as floats. */
export const WORK = 8;
export const BYTES = 12;

export const TWIDDLE_BYTES = 32;
