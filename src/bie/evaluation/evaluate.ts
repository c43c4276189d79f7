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

/** The field at each requested point, as a weighted sum of fields at points that are safely clear of the walls. */
interface Stencil {
  /** The points at which to evaluate, as x, y pairs. */
  points: number[];
  /** For each of them, the requested point that it adds to. */
  owners: number[];
  weights: number[];
  /** An extra weight for the velocity alone, which fades it to zero at a corner. */
  speeds: number[];
}

/** A point counts as beside a panel if it is within this share of the panel's length. */
const BAND = 0.02;

/**
 * Builds stencils. On or very near a wall the pressure kernel loses all its digits, so values there are extrapolated.
 */
class WallFinder {
  private readonly index: Flatbush;
  private readonly lengths: number[] = [];
  /** The address at which `findFoot` writes the nearest point of a panel, and the curve's derivative there. */
  private readonly foot: number;
  /**
   * Values are extrapolated within this distance of a wall, as a share of the length over which the flow varies there.
   */
  private readonly standoff: number;

  constructor(
    private readonly space: Space,
    private readonly potential: Potential,
    private readonly panels: Points,
  ) {
    const { records, corners, accuracy } = potential;
    this.standoff = Math.max(2e-4, Math.sqrt(accuracy) / 10);
    this.foot = space.allocate(4);
    // The index holds a box for each panel, and after those a box for each corner.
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

  /**
   * The nearest panel that the point lies beside: the point's distance into the fluid, the inward normal, and the
   * panel's length.
   */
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
      // The nearest point must lie between the panel's ends.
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

  /** Adds the terms that give the field at the requested point number `owner`. */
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
      const [apart, radius] = [Math.hypot(x - corner.at[0], y - corner.at[1]), this.standoff * corner.size];
      // The pressure may be infinite at a sharp corner, so read it a short way along the bisector, and fade the
      // velocity to zero.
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
      this.standoff * Math.min(this.potential.scale, 1 / this.potential.kind.lambda, 10 * toCorner),
    );
    if (!wall || wall.depth >= step) return add(x, y, 1);
    // Extrapolate along the normal from two or three points, one step apart, with Lagrange weights.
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
