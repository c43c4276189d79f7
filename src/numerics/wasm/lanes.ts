// Short names for arithmetic on two doubles at once. The compiler inlines them.

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** sum + a·b */
export function madd(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** sum − a·b */
export function msub(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

export function bothAt(address: usize): v128 {
  return v128.load_splat<f64>(address);
}

export function first(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0);
}

export function second(pair: v128): f64 {
  return f64x2.extract_lane(pair, 1);
}

export function total(pair: v128): f64 {
  return first(pair) + second(pair);
}

export function addTo(address: usize, pair: v128): void {
  v128.store(address, f64x2.add(v128.load(address), pair));
}

/** The natural logarithm of both lanes: with x = 2ᵉm and z = (m − 1)/(m + 1), it is e·log 2 + 2·atanh z. */
export function logarithm(x: v128): v128 {
  // Adding the bits of 1 less those of √½ makes the exponent step up at √2, so m lies between √½ and √2.
  const shifted = i64x2.add(x, i64x2.splat(0x00095f619980c433));
  const biased = i64x2.shr_u(shifted, 52);
  const m = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), both(1));
  // Converts the exponent to a double by placing it in the mantissa of 2⁵².
  const exponent = sub(v128.or(biased, both(4503599627370496)), both(4503599627370496 + 1023));
  const z = f64x2.div(sub(m, both(1)), add(m, both(1)));
  const z2 = mul(z, z), z4 = mul(z2, z2);
  const even = madd(both(2), z4, madd(both(2.0 / 5), z4, madd(both(2.0 / 9), z4, madd(both(2.0 / 13), z4, both(2.0 / 17)))));
  const odd = madd(both(2.0 / 3), z4, madd(both(2.0 / 7), z4, madd(both(2.0 / 11), z4, madd(both(2.0 / 15), z4, both(2.0 / 19)))));
  return madd(mul(z, madd(even, z2, odd)), exponent, both(Math.LN2));
}

/** The complex number in the two lanes, times re + i·im. */
export function times(z: v128, re: f64, im: f64): v128 {
  return f64x2.add(f64x2.mul(z, f64x2.splat(re)), f64x2.mul(v128.shuffle<f64>(z, z, 1, 0), f64x2(-im, im)));
}

export function complexProduct(a: v128, b: v128): v128 {
  return times(a, first(b), second(b));
}

export function complexQuotient(a: v128, b: v128): v128 {
  const size = total(f64x2.mul(b, b));
  return times(a, first(b) / size, -second(b) / size);
}
