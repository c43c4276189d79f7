import { placeVector, unplacePoint } from '../../geometry/placement.ts';
import type { Point } from '../../geometry/point.ts';
import { type Port, portsOf } from '../../geometry/regions/region.ts';
import { developedProfile, lambdaOf, METRES_PER_MICRON } from '../duct/duct.ts';
import { evaluatePotential } from '../../bie/evaluation/evaluate.ts';
import { PressureShortfall } from './pressure-shortfall.ts';
import { combine, type Scaling, scalingOf } from './scaling.ts';
import { type CoreSolution, type PartPlan } from '../types.ts';
import { Field, FIELD_COUNT } from '../../bie/types.ts';

/** Points this many widths outside an arm still count as in it. */
const SLACK = 2e-3;

/** A point in an arm: how far beyond the first feature, and how far left of the centre line looking out, in µm. */
interface ArmPoint {
  port: number;
  x: number;
  y: number;
}

/**
 * Gives a part's fields: from the core's solution near the core, and from the developed profile further along the arms.
 */
class PartSampler {
  readonly scaling: Scaling;
  private readonly ports: Port[];
  private readonly arms: number[];
  /** [flow][port]: the stream function on the arm's right wall, looking out. */
  private readonly walls: number[][];
  private readonly streamOffsets: number[];
  private readonly shortfall: PressureShortfall | null;

  constructor(
    private readonly plan: PartPlan,
    private readonly solution: CoreSolution | null,
  ) {
    this.scaling = scalingOf(plan, solution);
    this.ports = portsOf(plan.region);
    this.arms = solution ? plan.arms : plan.arms.map((length) => length / 2);
    this.shortfall = solution?.match ? new PressureShortfall(plan, solution, this.scaling) : null;
    // A mirror swaps the walls and changes the stream function's sign.
    const walls = this.scaling.drives.map((drive, flow) =>
      plan.corePorts.map((corePort, port) => {
        if (!solution) return port * drive[port];
        const wall = combine(this.scaling.mixes[flow], (other) => solution.streams[other][corePort]);
        return plan.placement.flip ? drive[port] - wall : wall;
      }),
    );
    this.streamOffsets = walls.map((values) => -values[0]);
    this.walls = walls.map((values) => values.map((value) => value - values[0]));
  }

  armAt(pointX: number, pointY: number): ArmPoint | undefined {
    for (let port = 0; port < this.ports.length; port++) {
      const { centre, outward, width } = this.ports[port];
      const out = (pointX - centre[0]) * outward[0] + (pointY - centre[1]) * outward[1];
      const y = (pointY - centre[1]) * outward[0] - (pointX - centre[0]) * outward[1];
      const inside = out <= SLACK * width && Math.abs(y) <= (0.5 + SLACK) * width && out >= -this.arms[port];
      if (inside || !this.solution)
        return { port, x: out + this.arms[port], y: Math.max(-width / 2, Math.min(width / 2, y)) };
    }
    return undefined;
  }

  /** Whether a point of an arm is beyond the solved lead, where the flow is developed. */
  isDeveloped({ port, x }: ArmPoint): boolean {
    return !this.solution || x >= this.solution.leads[this.plan.corePorts[port]].length * this.plan.size;
  }

  writeDeveloped({ port, x, y }: ArmPoint, out: Float64Array): void {
    const { scaling, plan } = this;
    const { outward, width } = this.ports[port];
    const { velocity, shear, flux } = developedProfile(y, width, lambdaOf(plan.model.depth));
    const speed = scaling.velocity * plan.size;
    for (let flow = 0, at = 0; flow < scaling.drives.length; flow++, at += FIELD_COUNT) {
      const inflow = scaling.drives[flow][port];
      out[at + Field.u] = -inflow * speed * velocity * outward[0];
      out[at + Field.v] = -inflow * speed * velocity * outward[1];
      out[at + Field.pressure] = scaling.featurePressures[flow][port] + inflow * scaling.gradients[port] * x;
      out[at + Field.vorticity] = (inflow * speed * shear) / METRES_PER_MICRON;
      out[at + Field.stream] = this.walls[flow][port] - inflow * (flux + 0.5);
    }
  }

  /** Mixes the core's flows into the part's, and converts them to the part's axes and to SI. */
  writeSolved(samples: Float64Array, point: Point, arm: ArmPoint | undefined, out: Float64Array): void {
    const {
      scaling,
      plan: { placement, size },
    } = this;
    const sign = placement.flip ? -1 : 1;
    const shortfalls = arm ? this.shortfall?.inArm(arm.port, arm.x) : this.shortfall?.inCore(point);
    for (let flow = 0, at = 0; flow < scaling.mixes.length; flow++, at += FIELD_COUNT) {
      const mix = scaling.mixes[flow];
      for (let other = 0; other < mix.length; other++) {
        for (let field = 0; mix[other] && field < FIELD_COUNT; field++)
          out[at + field] += mix[other] * samples[other * FIELD_COUNT + field];
      }
      const velocity = placeVector(placement, [out[at + Field.u], out[at + Field.v]]);
      out[at + Field.u] = scaling.velocity * velocity[0];
      out[at + Field.v] = scaling.velocity * velocity[1];
      const pressure = combine(scaling.pressureMixes[flow], (other) => samples[other * FIELD_COUNT + Field.pressure]);
      out[at + Field.pressure] = scaling.pressure * pressure + scaling.offsets[flow] + (shortfalls?.[flow] ?? 0);
      out[at + Field.vorticity] *= (sign * scaling.velocity) / (size * METRES_PER_MICRON);
      out[at + Field.stream] = sign * out[at + Field.stream] + this.streamOffsets[flow];
    }
  }
}

/**
 * The basis flows at x, y pairs in the part's axes, in µm, inside it or on its walls. `solution` is null for a
 * straight.
 * For each point there are FIELD_COUNT values for each flow.
 */
export function partFields(plan: PartPlan, solution: CoreSolution | null, points: Float64Array): Float64Array {
  const sampler = new PartSampler(plan, solution);
  const size = sampler.scaling.drives.length * FIELD_COUNT;
  const result = new Float64Array((points.length / 2) * size);
  const solved: { point: number; arm: ArmPoint | undefined }[] = [];
  const inCore: number[] = [];
  for (let point = 0; 2 * point < points.length; point++) {
    const arm = sampler.armAt(points[2 * point], points[2 * point + 1]);
    if (arm && sampler.isDeveloped(arm)) {
      sampler.writeDeveloped(arm, result.subarray(point * size));
      continue;
    }
    const local = unplacePoint(plan.placement, [points[2 * point], points[2 * point + 1]]);
    inCore.push(local[0] / plan.size, local[1] / plan.size);
    solved.push({ point, arm });
  }
  if (!solution) return result;
  const samples = evaluatePotential(solution.potential, Float64Array.from(inCore));
  solved.forEach(({ point, arm }, i) =>
    sampler.writeSolved(
      samples.subarray(i * size),
      [inCore[2 * i], inCore[2 * i + 1]],
      arm,
      result.subarray(point * size),
    ),
  );
  return result;
}
