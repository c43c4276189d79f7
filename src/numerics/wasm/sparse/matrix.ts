import { Doubles, Ints } from './arrays';

/** The `BlockMatrix` of sparse/cholesky.ts, with its unknowns numbered. */
export class BlockMatrix {
  size: i32 = 0;
  readonly slots: i32;
  /** By slot: its block, and its unknown, or −1 where its value is given. */
  readonly blockOf: Ints;
  readonly unknowns: Ints;
  /** Unknown u lies in blocks owners[2u] and owners[2u + 1], which may be the same. */
  readonly owners: Ints;
  readonly diagonal: Doubles;

  constructor(
    readonly blockCount: i32,
    readonly starts: Ints,
    readonly links: Ints,
    readonly entryStarts: Ints,
    readonly entries: Doubles,
    readonly tieCount: i32,
    readonly tieSlots: Ints,
    readonly tieWeights: Doubles,
  ) {
    const slots = starts[blockCount];
    this.slots = slots;
    this.blockOf = Ints.filled(slots, 0);
    this.unknowns = Ints.filled(slots, 0);
    this.owners = Ints.filled(2 * slots, 0);
    this.diagonal = Doubles.zeros(slots);
    for (let tie = 0; tie < tieCount; tie++) {
      if (isFinite(tieWeights[tie])) continue;
      this.unknowns[tieSlots[tie]] = -1;
      if (links[tieSlots[tie]] >= 0) this.unknowns[links[tieSlots[tie]]] = -1;
    }
    this.numberUnknowns();
    for (let tie = 0; tie < tieCount; tie++) if (isFinite(tieWeights[tie])) this.diagonal[this.unknowns[tieSlots[tie]]] += tieWeights[tie];
  }

  private numberUnknowns(): void {
    const unknowns = this.unknowns;
    for (let block = 0; block < this.blockCount; block++) {
      for (let slot = this.starts[block]; slot < this.starts[block + 1]; slot++) {
        this.blockOf[slot] = block;
        if (unknowns[slot] < 0) continue;
        const link = this.links[slot];
        if (link >= 0 && link < slot) {
          unknowns[slot] = unknowns[link];
        } else {
          unknowns[slot] = this.size++;
          this.owners[2 * unknowns[slot]] = block;
        }
        this.owners[2 * unknowns[slot] + 1] = block;
      }
    }
  }

  /** A slot's row of its block, indexed by slot. */
  @inline rowOf(block: i32, slot: i32): Doubles {
    const first = this.starts[block];
    return this.entries.from(this.entryStarts[block] + (slot - first) * (this.starts[block + 1] - first) - first);
  }

  /** Adds each block times its slots' values. Only differences of values count, so a common level costs no digits. */
  addProducts(values: Doubles, products: Doubles): void {
    for (let block = 0; block < this.blockCount; block++) {
      const first = this.starts[block];
      const count = this.starts[block + 1] - first;
      const own = values.from(first);
      const sums = products.from(first);
      let row = this.entries.from(this.entryStarts[block]);
      for (let i = 1; i < count; i++) {
        row = row.from(count);
        let sum: f64 = 0;
        for (let j = 0; j < i; j++) {
          const term = row[j] * (own[j] - own[i]);
          sum += term;
          sums[j] -= term;
        }
        sums[i] += sum;
      }
    }
  }
}
