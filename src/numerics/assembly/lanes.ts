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
