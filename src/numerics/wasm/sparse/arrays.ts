/** A bare pointer that can be indexed: no header, no bounds check. */
@unmanaged
export class Ints {
  /** A new array. The value must be 0 or −1, since it is filled byte by byte. */
  static filled(count: i32, value: i32): Ints {
    const address = heap.alloc((<usize>count) << 2);
    memory.fill(address, <u8>value, (<usize>count) << 2);
    return changetype<Ints>(address);
  }

  @inline @operator('[]') get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((<usize>i) << 2));
  }

  @inline @operator('[]=') set(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((<usize>i) << 2), value);
  }

  @inline from(i: i32): Ints {
    return changetype<Ints>(changetype<usize>(this) + ((<usize>i) << 2));
  }
}

@unmanaged
export class Doubles {
  static uncleared(count: i32): Doubles {
    return changetype<Doubles>(heap.alloc((<usize>count) << 3));
  }

  static zeros(count: i32): Doubles {
    const array = Doubles.uncleared(count);
    array.clearAll(count);
    return array;
  }

  @inline @operator('[]') get(i: i32): f64 {
    return load<f64>(changetype<usize>(this.from(i)));
  }

  @inline @operator('[]=') set(i: i32, value: f64): void {
    store<f64>(changetype<usize>(this.from(i)), value);
  }

  @inline from(i: i32): Doubles {
    return changetype<Doubles>(changetype<usize>(this) + ((<usize>i) << 3));
  }

  @inline pair(i: i32): v128 {
    return v128.load(changetype<usize>(this.from(i)));
  }

  @inline splat(i: i32): v128 {
    return v128.load64_splat(changetype<usize>(this.from(i)));
  }

  @inline subtractPair(i: i32, value: v128): void {
    v128.store(changetype<usize>(this.from(i)), f64x2.sub(this.pair(i), value));
  }

  @inline subtractFour(top: v128, low: v128): void {
    this.subtractPair(0, top);
    this.subtractPair(2, low);
  }

  /** this −= factor · x */
  @inline subtractMultiple(x: Doubles, factor: f64, count: i32): void {
    const factors = f64x2.splat(factor);
    let i = 0;
    for (; i + 1 < count; i += 2) this.subtractPair(i, f64x2.mul(x.pair(i), factors));
    if (i < count) this[i] -= factor * x[i];
  }

  @inline dot(x: Doubles, count: i32): f64 {
    let sums = f64x2.splat(0);
    let others = sums;
    let i = 0;
    for (; i + 3 < count; i += 4) {
      sums = f64x2.add(sums, f64x2.mul(x.pair(i), this.pair(i)));
      others = f64x2.add(others, f64x2.mul(x.pair(i + 2), this.pair(i + 2)));
    }
    sums = f64x2.add(sums, others);
    let sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
    for (; i < count; i++) sum += x[i] * this[i];
    return sum;
  }

  /** Uses memory.fill, which is quick for long arrays, but slower than `clear` for short ones. */
  @inline clearAll(count: i32): void {
    memory.fill(changetype<usize>(this), 0, (<usize>count) << 3);
  }

  @inline clear(count: i32): void {
    for (let i = 0; i < count; i++) this[i] = 0;
  }
}
