import Flatbush from 'flatbush';
import type { Points } from '../../numerics/fmm/plan.ts';
import { ORDER } from '../../numerics/gauss.ts';
import { outOfDeadEnds } from '../panels/dead-ends.ts';
import { kernelFor } from '../operator/kernel.ts';
import { RECORD_BYTES, RECORD_SIZE, recordAt, recordLength, Slot, storePanels } from '../panels/panel-records.ts';
import type { Corner, Potential } from './potential.ts';
import { sumPotential } from './potential-sums.ts';
import { type Space, withSpace } from '../operator/space.ts';
import { Field, FIELD_COUNT } from '../types.ts';

/** A point's value is a weighted sum of values at points where the sums are sound. */
interface Stencil {
  points: number[];
  owners: number[];
  weights: number[];
  /** A further factor on the velocity. */
  speeds: number[];
}

/** Points further from a panel than this share of its length are no concern of it. */
const BAND = 0.02;

/** Finds the points that lie on a wall, or a hair to either side of it, where the pressure's kernel loses all its digits. */
class WallFinder {
  private readonly index: Flatbush;
  private readonly lengths: number[] = [];
  private readonly foot: number;
  /** How far from a wall, in local lengths, values are extrapolated from further in. */
  private readonly hair: number;

  constructor(
    private readonly space: Space,
    private readonly potential: Potential,
    private readonly panels: Points,
  ) {
    const { records, corners, accuracy } = potential;
    this.hair = Math.max(2e-4, Math.sqrt(accuracy) / 10);
    this.foot = space.allocate(4);
    this.index = new Flatbush(panels.clumps.count + corners.length);
    for (let panel = 0; panel < panels.clumps.count; panel++) {
      const record = recordAt(records, panel);
      const [xs, ys] = [record.subarray(Slot.x, Slot.x + ORDER), record.subarray(Slot.y, Slot.y + ORDER)];
      const margin = 2 * BAND * (this.lengths[panel] = recordLength(record));
      const [x, y] = record;
      this.index.add(
        x + Math.min(...xs) - margin,
        y + Math.min(...ys) - margin,
        x + Math.max(...xs) + margin,
        y + Math.max(...ys) + margin,
      );
    }
    for (const {
      at: [x, y],
      size,
    } of corners)
      this.index.add(x - BAND * size, y - BAND * size, x + BAND * size, y + BAND * size);
    this.index.finish();
  }

  /** The nearest of the panels that the point lies beside: its distance into the fluid, and the unit normal that way. */
  private nearestWall(
    x: number,
    y: number,
    candidates: number[],
  ): { depth: number; nx: number; ny: number; length: number } | undefined {
    const {
      space,
      potential: { records },
      lengths,
    } = this;
    const foot = space.doubles(this.foot, 4);
    let nearest;
    for (const panel of candidates) {
      if (panel >= lengths.length) continue;
      const [dx, dy] = [x - records[panel * RECORD_SIZE], y - records[panel * RECORD_SIZE + 1]];
      const v = space.exports.findFoot(this.panels.clumps.address + panel * RECORD_BYTES, dx, dy, this.foot);
      if (Math.abs(v - 0.5) > 0.5 + 1e-6) continue;
      const scale = records[panel * RECORD_SIZE + Slot.orientation] / Math.hypot(foot[2], foot[3]);
      const [nx, ny] = [-foot[3] * scale, foot[2] * scale];
      const depth = (dx - foot[0]) * nx + (dy - foot[1]) * ny;
      const apart = Math.hypot(dx - foot[0], dy - foot[1]);
      if (apart < BAND * lengths[panel] && apart < Math.abs(nearest?.depth ?? Infinity))
        nearest = { depth, nx, ny, length: lengths[panel] };
    }
    return nearest;
  }

  addTo(stencil: Stencil, owner: number, x: number, y: number): void {
    const add = (px: number, py: number, weight: number, speed = 1): void => {
      stencil.points.push(px, py);
      stencil.owners.push(owner);
      stencil.weights.push(weight);
      stencil.speeds.push(speed);
    };
    const candidates = this.index.search(x, y, x, y);
    if (!candidates.length) return add(x, y, 1);
    let toCorner = Infinity;
    for (const item of candidates) {
      const corner: Corner | undefined = this.potential.corners[item - this.lengths.length];
      if (!corner) continue;
      const [apart, radius] = [Math.hypot(x - corner.at[0], y - corner.at[1]), this.hair * corner.size];
      // At a sharp corner the pressure may be infinite. Its value a hair away stands for it, and the velocity falls to nothing.
      if (apart < radius)
        return add(
          corner.at[0] + radius * corner.bisector[0],
          corner.at[1] + radius * corner.bisector[1],
          1,
          apart / radius,
        );
      toCorner = Math.min(toCorner, apart);
    }
    const wall = this.nearestWall(x, y, candidates);
    const step = Math.min(
      (BAND / 4) * (wall?.length ?? 0),
      this.hair * Math.min(this.potential.scale, 1 / this.potential.kind.lambda, 10 * toCorner),
    );
    if (!wall || wall.depth >= step) return add(x, y, 1);
    const share = Math.max(0, wall.depth) / step;
    const steps = this.potential.accuracy < 1e-5 ? [1, 2, 3] : [1, 2];
    for (const k of steps) {
      const lagrange = steps.reduce(
        (weight, other) => (other === k ? weight : (weight * (share - other)) / (k - other)),
        1,
      );
      add(x + (k * step - wall.depth) * wall.nx, y + (k * step - wall.depth) * wall.ny, lagrange);
    }
  }
}

/** The fields at x, y pairs inside the region or on its boundary: for each point, FIELD_COUNT values for each flow. */
export function evaluatePotential(potential: Potential, asked: Float64Array): Float64Array {
  const points = outOfDeadEnds(potential.deadEnds ?? [], asked);
  const { kind, tolerance, records, flows } = potential;
  const size = flows * FIELD_COUNT;
  const result = new Float64Array((points.length / 2) * size);
  if (!points.length) return result;
  return withSpace(kind, tolerance, (space) => {
    const panels = storePanels(space, records, tolerance, kernelFor(kind).range(tolerance));
    const finder = new WallFinder(space, potential, panels);
    const stencil: Stencil = { points: [], owners: [], weights: [], speeds: [] };
    for (let point = 0; 2 * point < points.length; point++)
      finder.addTo(stencil, point, points[2 * point], points[2 * point + 1]);
    const sums = sumPotential(space, potential, panels, Float64Array.from(stencil.points));
    stencil.owners.forEach((owner, i) => {
      for (let k = 0; k < size; k++) {
        result[owner * size + k] +=
          stencil.weights[i] * sums[i * size + k] * (k % FIELD_COUNT <= Field.v ? stencil.speeds[i] : 1);
      }
    });
    return result;
  });
}
