import { Doubles, Ints } from './arrays';

/** The `BlockMatrix` of sparse/cholesky.ts. */
export class BlockMatrix {
  /** Unknown u lies in blocks owners[2u] and owners[2u + 1], which may be the same. */
  readonly owners: Ints;

  constructor(
    readonly size: i32,
    readonly blockCount: i32,
    readonly starts: Ints,
    readonly unknowns: Ints,
    readonly entryStarts: Ints,
    readonly entries: Doubles,
    readonly diagonal: Doubles,
  ) {
    const owners = Ints.filled(2 * size, -1);
    for (let block = 0; block < blockCount; block++) {
      for (let slot = starts[block]; slot < starts[block + 1]; slot++) {
        const unknown = unknowns[slot];
        if (unknown < 0) continue;
        if (owners[2 * unknown] < 0) owners[2 * unknown] = block;
        owners[2 * unknown + 1] = block;
      }
    }
    this.owners = owners;
  }
}
