// An expansion holds two complex series, F and G, term by term: 32 bytes a term. About a circle (c, r), with w = z − c,
// a multipole series is Σ Mₙ rⁿ/wⁿ⁺¹ and a local series is Σ Lₖ (w/r)ᵏ. The field that they stand for is F and G −
// w̄F′.
// The term before a multipole series' first is its charge: the factor of log w.
// A circle is three doubles. A clump is an origin, then 16 x offsets and 16 y offsets.

export const TERM: usize = 32;
export const MOST_TERMS = 48;
/** Bytes from a clump's or vector's real parts to its imaginary parts. */
export const HALF: usize = 128;
export const CLUMP_POINTS: usize = 16;
