import { Doubles } from './arrays';
import { Factor } from './factor';
import { BlockMatrix } from './matrix';

const MOST_REFINEMENTS = 4;

/**
 * The values and products of a solve, by slot. In a block with huge entries, a product is such an entry times a tiny
 * difference of values, which rounding spoils. So refinement adds each correction's own products, and never recomputes
 * them from the summed values.
 */
export class Solution {
  readonly values: Doubles;
  readonly products: Doubles;
  private readonly steps: Doubles;
  /** The right-hand side or solution, by unknown. Index −1 is a spare entry for the slots whose values are given. */
  private readonly vector: Doubles;
  /** By tie: what the products at its slot must sum to. */
  private readonly supplies: Doubles;

  constructor(
    private readonly matrix: BlockMatrix,
    private readonly factor: Factor,
  ) {
    this.values = Doubles.uncleared(matrix.slots);
    this.products = Doubles.uncleared(matrix.slots);
    this.steps = Doubles.uncleared(matrix.slots);
    this.vector = Doubles.uncleared(matrix.size + 1).from(1);
    this.supplies = Doubles.uncleared(matrix.tieCount);
  }

  /**
   * Refines at least `refinements` times, and until no residual exceeds `tolerance` times the largest product at a tie.
   * Unless `jump` is −1, that slot's block sees the slot's value less 1.
   */
  solve(targets: Doubles, loads: Doubles, jump: i32, refinements: i32, tolerance: f64): void {
    const matrix = this.matrix;
    this.products.clearAll(matrix.slots);
    this.loadTies(targets, loads);
    if (jump >= 0) this.loadJump(jump);
    this.solveInto(this.values);
    for (let tie = 0; tie < matrix.tieCount; tie++) {
      const slot = matrix.tieSlots[tie];
      if (matrix.unknowns[slot] >= 0) this.supplies[tie] = loads[tie] + matrix.tieWeights[tie] * (targets[tie] - this.values[slot]);
      else this.values[slot] = targets[tie];
    }
    matrix.addProducts(this.values, this.products);
    for (let round = 0; round < MOST_REFINEMENTS; round++) {
      if (this.loadResiduals() <= tolerance * this.largestAtTies() && round >= refinements) break;
      this.refine();
    }
  }

  private loadTies(targets: Doubles, loads: Doubles): void {
    const matrix = this.matrix;
    this.vector.clearAll(matrix.size);
    for (let tie = 0; tie < matrix.tieCount; tie++) {
      const slot = matrix.tieSlots[tie];
      if (matrix.unknowns[slot] >= 0) {
        this.vector[matrix.unknowns[slot]] += loads[tie] + matrix.tieWeights[tie] * targets[tie];
        continue;
      }
      const block = matrix.blockOf[slot];
      const row = matrix.rowOf(block, slot);
      for (let other = matrix.starts[block]; other < matrix.starts[block + 1]; other++) {
        this.vector[matrix.unknowns[other]] -= row[other] * targets[tie];
      }
    }
  }

  private loadJump(slot: i32): void {
    const matrix = this.matrix;
    const block = matrix.blockOf[slot];
    const row = matrix.rowOf(block, slot);
    for (let other = matrix.starts[block]; other < matrix.starts[block + 1]; other++) {
      this.vector[matrix.unknowns[other]] += row[other];
      this.products[other] = -row[other];
    }
  }

  private solveInto(bySlot: Doubles): void {
    const vector = this.vector;
    const unknowns = this.matrix.unknowns;
    this.factor.solve(vector);
    vector[-1] = 0;
    for (let slot = 0, slots = this.matrix.slots; slot < slots; slot++) bySlot[slot] = vector[unknowns[slot]];
  }

  /** Puts each unknown's residual in `vector`, and returns the largest. */
  private loadResiduals(): f64 {
    const matrix = this.matrix;
    const vector = this.vector;
    const unknowns = matrix.unknowns;
    const products = this.products;
    vector.clearAll(matrix.size);
    for (let slot = 0, slots = matrix.slots; slot < slots; slot++) vector[unknowns[slot]] -= products[slot];
    for (let tie = 0; tie < matrix.tieCount; tie++) vector[unknowns[matrix.tieSlots[tie]]] += this.supplies[tie];
    let largest: f64 = 0;
    for (let unknown = 0, size = matrix.size; unknown < size; unknown++) if (abs(vector[unknown]) > largest) largest = abs(vector[unknown]);
    return largest;
  }

  private largestAtTies(): f64 {
    let largest: f64 = 0;
    for (let tie = 0; tie < this.matrix.tieCount; tie++) largest = max(largest, abs(this.products[this.matrix.tieSlots[tie]]));
    return largest;
  }

  private refine(): void {
    const matrix = this.matrix;
    this.solveInto(this.steps);
    matrix.addProducts(this.steps, this.products);
    for (let slot = 0; slot < matrix.slots; slot++) this.values[slot] += this.steps[slot];
    for (let tie = 0; tie < matrix.tieCount; tie++) {
      if (isFinite(matrix.tieWeights[tie])) this.supplies[tie] -= matrix.tieWeights[tie] * this.steps[matrix.tieSlots[tie]];
    }
  }

  /**
   * Scales the products, and enforces two identities exactly: those of linked slots cancel, and a slot with no link or
   * tie has none.
   */
  settle(scale: f64): void {
    const matrix = this.matrix;
    const links = matrix.links;
    const products = this.products;
    for (let tie = 0; tie < matrix.tieCount; tie++) this.supplies[tie] = scale * products[matrix.tieSlots[tie]];
    for (let slot = 0, slots = matrix.slots; slot < slots; slot++) {
      const link = links[slot];
      products[slot] = link < 0 ? 0 : link < slot ? 0 - products[link] : scale * products[slot];
    }
    for (let tie = 0; tie < matrix.tieCount; tie++) products[matrix.tieSlots[tie]] = this.supplies[tie];
  }
}
