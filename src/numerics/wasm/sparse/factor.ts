import { Doubles, Ints } from './arrays';
import { factorPanel, subtractProducts } from './dense';
import { Fronts } from './fronts';
import { BlockMatrix } from './matrix';

/**
 * The multifrontal Cholesky factor L, and solves with it. Internally, vectors are indexed by rank: the order of
 * elimination.
 */
export class Factor {
  private readonly panels: Doubles;
  private readonly vector: Doubles;
  /** A vector over the rows of the current front. */
  private readonly local: Doubles;
  /** For each rank, its row in the current front. */
  private readonly rowOf: Ints;
  private readonly childRows: Ints;
  /** For each front, where in `updates` its Schur complement is kept until its parent uses it. */
  private readonly updateStart: Ints;
  private updates: Doubles = changetype<Doubles>(0);

  constructor(
    private readonly matrix: BlockMatrix,
    private readonly fronts: Fronts,
  ) {
    this.panels = Doubles.uncleared(fronts.factorSize);
    this.vector = Doubles.uncleared(matrix.size);
    this.local = Doubles.uncleared(fronts.widest);
    this.rowOf = Ints.filled(matrix.size, 0);
    this.childRows = Ints.filled(fronts.widest, 0);
    this.updateStart = Ints.filled(fronts.tree.count, 0);
    this.stackUpdates();
  }

  /**
   * Lays out the Schur complements on two stacks, for even and odd depths in the tree, so that a parent's never
   * overwrites its children's.
   */
  private stackUpdates(): void {
    const tree = this.fronts.tree;
    const sides = Ints.filled(tree.count, 0);
    for (let front = tree.count - 1; front >= 0; front--) if (tree.parent[front] >= 0) sides[front] = 1 - sides[tree.parent[front]];
    const tops = Ints.filled(2, 0);
    let highest = 0;
    for (let i = 0; i < tree.count; i++) {
      const front = this.fronts.order[i];
      const side = sides[front];
      this.updateStart[front] = tops[side];
      tops[side] += tree.boundary[front] * tree.boundary[front];
      highest = max(highest, tops[side]);
      if (tree.left[front] >= 0) tops[1 - side] = this.updateStart[tree.left[front]];
    }
    for (let front = 0; front < tree.count; front++) this.updateStart[front] += sides[front] * highest;
    this.updates = Doubles.uncleared(2 * highest);
  }

  /** Returns false if the matrix is not positive definite. */
  compute(): bool {
    const fronts = this.fronts;
    this.panels.clearAll(fronts.factorSize);
    for (let unknown = 0; unknown < this.matrix.size; unknown++) this.vector[fronts.rank[unknown]] = this.matrix.diagonal[unknown];
    for (let i = 0; i < fronts.tree.count; i++) {
      this.assemble(fronts.order[i]);
      if (!this.eliminate(fronts.order[i])) return false;
    }
    return true;
  }

  private assemble(front: i32): void {
    const fronts = this.fronts;
    const pivots = fronts.pivots[front];
    const boundary = fronts.tree.boundary[front];
    const rows = fronts.rowsOf(front);
    for (let i = 0; i < pivots; i++) this.rowOf[fronts.firstPivot[front] + i] = i;
    for (let i = 0; i < boundary; i++) this.rowOf[rows[i]] = pivots + i;
    const update = this.updateOf(front);
    for (let j = 0; j < boundary; j++) update.from(j * boundary + j).clear(boundary - j);
    if (fronts.tree.left[front] < 0) {
      this.addBlock(front);
    } else {
      this.addChild(front, fronts.tree.left[front]);
      this.addChild(front, fronts.tree.right[front]);
    }
  }

  @inline private panelOf(front: i32): Doubles {
    return this.panels.from(this.fronts.panelStart[front]);
  }

  @inline private updateOf(front: i32): Doubles {
    return this.updates.from(this.updateStart[front]);
  }

  /** Column j of a front, indexed by the front's rows. */
  @inline private columnOf(front: i32, j: i32): Doubles {
    const pivots = this.fronts.pivots[front];
    const boundary = this.fronts.tree.boundary[front];
    return j < pivots ? this.panelOf(front).from(j * (pivots + boundary)) : this.updateOf(front).from((j - pivots) * boundary - pivots);
  }

  private addBlock(block: i32): void {
    const matrix = this.matrix;
    const rank = this.fronts.rank;
    const unknowns = matrix.unknowns.from(matrix.starts[block]);
    const count = matrix.starts[block + 1] - matrix.starts[block];
    for (let j = 0; j < count; j++) {
      if (unknowns[j] < 0) continue;
      const own = rank[unknowns[j]];
      const column = this.columnOf(block, this.rowOf[own]);
      const entries = matrix.entries.from(matrix.entryStarts[block] + j * count);
      for (let i = 0; i < count; i++) {
        if (unknowns[i] < 0) this.vector[own] -= entries[i];
        else if (rank[unknowns[i]] > own) column[this.rowOf[rank[unknowns[i]]]] += entries[i];
      }
    }
  }

  private addChild(front: i32, child: i32): void {
    const count = this.fronts.tree.boundary[child];
    const ranks = this.fronts.rowsOf(child);
    const rows = this.childRows;
    for (let i = 0; i < count; i++) rows[i] = this.rowOf[ranks[i]];
    for (let j = 0; j < count - 1; j++) {
      const column = this.columnOf(front, rows[j]);
      const source = this.updateOf(child).from(j * count);
      for (let i = j + 1; i < count; i++) column[rows[i]] += source[i];
    }
  }

  private eliminate(front: i32): bool {
    const pivots = this.fronts.pivots[front];
    if (pivots == 0) return true;
    const boundary = this.fronts.tree.boundary[front];
    const panel = this.panelOf(front);
    this.gather(front);
    if (!factorPanel(panel, pivots + boundary, pivots, this.local)) return false;
    this.scatter(front);
    subtractProducts(this.updateOf(front), boundary, panel.from(pivots), pivots + boundary, boundary, boundary, pivots);
    return true;
  }

  /** Copies a front's rows of `vector` into `local`. */
  @inline private gather(front: i32): void {
    const pivots = this.fronts.pivots[front];
    const vector = this.vector;
    const own = vector.from(this.fronts.firstPivot[front]);
    const rows = this.fronts.rowsOf(front);
    const local = this.local;
    for (let i = 0; i < pivots; i++) local[i] = own[i];
    for (let i = 0, count = this.fronts.tree.boundary[front]; i < count; i++) local[pivots + i] = vector[rows[i]];
  }

  /** Copies a front's boundary rows of `local` back into `vector`. */
  @inline private scatter(front: i32): void {
    const rows = this.fronts.rowsOf(front);
    const vector = this.vector;
    const local = this.local.from(this.fronts.pivots[front]);
    for (let i = 0, count = this.fronts.tree.boundary[front]; i < count; i++) vector[rows[i]] = local[i];
  }

  /** Replaces b by the x for which L·Lᵀ·x = b. */
  solve(values: Doubles): void {
    const fronts = this.fronts;
    const rank = fronts.rank;
    const vector = this.vector;
    const size = this.matrix.size;
    for (let unknown = 0; unknown < size; unknown++) vector[rank[unknown]] = values[unknown];
    // A right-hand side with few entries leaves most fronts of the forward pass at zero.
    for (let pivot = 0; pivot < size; pivot++) if (vector[pivot] != 0) pivot = this.forward(fronts.frontAt[pivot]) - 1;
    for (let end = size; end > 0; ) end = this.backward(fronts.frontAt[end - 1]);
    for (let unknown = 0; unknown < size; unknown++) values[unknown] = vector[rank[unknown]];
  }

  /** Forward substitution through one front. Returns the rank after its pivots. */
  private forward(front: i32): i32 {
    const pivots = this.fronts.pivots[front];
    const height = pivots + this.fronts.tree.boundary[front];
    const own = this.vector.from(this.fronts.firstPivot[front]);
    this.gather(front);
    for (let j = 0; j < pivots; j++) {
      const diagonal = this.panelOf(front).from(j * height + j);
      own[j] = this.local[j] * diagonal[0];
      this.local.from(j + 1).subtractMultiple(diagonal.from(1), own[j], height - j - 1);
    }
    this.scatter(front);
    return this.fronts.firstPivot[front] + pivots;
  }

  /** Back substitution through one front. Returns the rank of its first pivot. */
  @inline private backward(front: i32): i32 {
    const fronts = this.fronts;
    const pivots = fronts.pivots[front];
    const boundary = fronts.tree.boundary[front];
    const rows = fronts.rowsOf(front);
    const vector = this.vector;
    const own = vector.from(fronts.firstPivot[front]);
    const panel = this.panelOf(front);
    const known = this.local;
    for (let i = 0; i < boundary; i++) known[i] = vector[rows[i]];
    for (let j = pivots - 1; j >= 0; j--) {
      const column = panel.from(j * (pivots + boundary));
      let sum = own[j] - column.from(pivots).dot(known, boundary);
      for (let i = pivots - 1; i > j; i--) sum -= column[i] * own[i];
      own[j] = sum * column[j];
    }
    return fronts.firstPivot[front];
  }
}
