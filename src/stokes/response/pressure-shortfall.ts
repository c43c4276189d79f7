import { advance, distanceToSegment, leftOf, type Point } from '../../geometry/point.ts';
import { developedGradient, lambdaOf } from '../duct/duct.ts';
import { combine, type Scaling } from './scaling.ts';
import type { CoreSolution, PartPlan } from '../types.ts';

/**
 * A small correction to a core's matched pressure field, which makes it meet the exact ducts' pressures in the arms.
 * Values are in SI, one for each basis flow.
 */
export class PressureShortfall {
  /** [port][flow]: the correction at the first feature, and its growth for each µm along the arm. */
  private readonly atFeatures: number[][];
  private readonly slopes: number[][];
  /** For each port, the ends of the line across it at the first feature, in the core's axes. */
  private readonly mouths: Point[][];

  constructor({ corePorts, size, model }: PartPlan, { leads, pressures, drives }: CoreSolution, scaling: Scaling) {
    const blended = (flow: number, values: readonly (readonly number[])[], corePort: number): number =>
      scaling.pressure * combine(scaling.pressureMixes[flow], (other) => values[other][corePort]);
    this.atFeatures = corePorts.map((corePort, port) =>
      scaling.featurePressures.map(
        (values, flow) => values[port] - scaling.offsets[flow] - blended(flow, pressures, corePort),
      ),
    );
    this.slopes = corePorts.map((corePort, port) => {
      const own = developedGradient(leads[corePort].width, lambdaOf(model.depth) * size) / size;
      return scaling.drives.map(
        (drive, flow) => drive[port] * scaling.gradients[port] - own * blended(flow, drives, corePort),
      );
    });
    this.mouths = corePorts.map((corePort) => {
      const { centre, outward, width } = leads[corePort];
      return [-0.5, 0.5].map((side) => advance(centre, leftOf(outward), side * width));
    });
  }

  /** At x µm beyond the first feature. */
  inArm(port: number, x: number): number[] {
    return this.atFeatures[port].map((value, flow) => value + x * this.slopes[port][flow]);
  }

  /**
   * At a point in the core's axes. The arms' values are weighted by inverse squared distance, so that the field meets
   * each of them.
   */
  inCore(point: Point): number[] {
    const weights = this.mouths.map(
      ([from, to]) => 1 / (distanceToSegment(point, from, to) ** 2 + Number.EPSILON ** 2),
    );
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return this.atFeatures[0].map((_, flow) => combine(weights, (port) => this.atFeatures[port][flow]) / total);
  }
}
