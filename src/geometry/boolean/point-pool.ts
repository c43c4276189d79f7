import { distance, type Point } from '../point.ts';

/** Numbers points so that those within `tolerance` of an earlier one get its number. */
export class PointPool {
  readonly points: Point[] = [];
  private readonly cells = new Map<number, number[]>();
  private readonly tolerance: number;

  constructor(tolerance: number) {
    this.tolerance = tolerance;
  }

  add(point: Point): number {
    // Cells are two tolerances wide, so the four around the nearest grid corner hold every candidate.
    const [x, y] = [point[0] / (2 * this.tolerance), point[1] / (2 * this.tolerance)];
    for (let corner = 0; corner < 4; corner++) {
      const cell = this.cells.get(hash(Math.round(x) - (corner & 1), Math.round(y) - (corner >> 1)));
      const found = cell?.find((index) => distance(this.points[index], point) <= this.tolerance);
      if (found !== undefined) return found;
    }
    const key = hash(Math.floor(x), Math.floor(y));
    if (!this.cells.has(key)) this.cells.set(key, []);
    this.cells.get(key)!.push(this.points.length);
    return this.points.push(point) - 1;
  }
}

/** A spatial hash of a grid cell. The shift keeps it a small integer, which is quick as a Map's key. */
const hash = (column: number, row: number): number => (Math.imul(column, 73856093) ^ Math.imul(row, 19349663)) >> 2;
