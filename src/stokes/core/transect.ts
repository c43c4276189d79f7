import { advance, leftOf } from '../../geometry/point.ts';
import type { Port } from '../../geometry/regions/region.ts';
import { NODES, WEIGHTS } from '../../numerics/gauss.ts';
import { developedProfile } from '../duct/duct.ts';
import { Field, FIELD_COUNT } from '../../bie/types.ts';

/** Quadrature points across a straight channel. */
export interface Transect extends Port {
  /** In widths, from −½ on the right of `outward` to ½ on its left. */
  across: Float64Array;
  weights: Float64Array;
  points: number[];
}

/** A Gauss rule across a port. Its intervals shrink by thirds towards both walls, down to the length `finest`. */
export function transectAcross(port: Port, finest: number): Transect {
  const edges = [0];
  for (let edge = finest / port.width; edge < 0.35; edge *= 3) edges.push(edge);
  const breaks = [...edges, ...edges.map((edge) => 1 - edge).reverse()];
  const spans = breaks.slice(1).map((end, i) => [breaks[i], end - breaks[i]]);
  const across = Float64Array.from(
    spans.flatMap(([start, span]) => Array.from(NODES, (node) => start + span * node - 0.5)),
  );
  const weights = Float64Array.from(spans.flatMap(([, span]) => Array.from(WEIGHTS, (weight) => span * weight)));
  return {
    ...port,
    across,
    weights,
    points: Array.from(across).flatMap((y) => advance(port.centre, leftOf(port.outward), y * port.width)),
  };
}

export interface TransectReading {
  /** Along `outward`. */
  flux: number;
  /** The pressure of the developed flow that this flow tends to, extrapolated to the transect. */
  pressure: number;
  /** The stream function on the right wall. */
  stream: number;
  /** The velocity less the developed profile, along `outward` and to its left, times the width. */
  along: Float64Array;
  sideways: Float64Array;
}

/**
 * Reads one flow from the samples at a transect's points. By the reciprocal theorem with the developed profile U of
 * unit flux, ∫(pU − vU′) dy is the developed pressure exactly: no decaying mode adds to it.
 */
function readTransect(
  { across, weights, width, outward }: Transect,
  lambda: number,
  sampleAt: (node: number) => Float64Array,
): TransectReading {
  const reading = {
    flux: 0,
    pressure: 0,
    stream: 0,
    along: new Float64Array(across.length),
    sideways: new Float64Array(across.length),
  };
  const profiles = Array.from(across, (y) => developedProfile(y * width, width, lambda));
  profiles.forEach(({ velocity, shear }, node) => {
    const sample = sampleAt(node);
    reading.along[node] = width * (sample[Field.u] * outward[0] + sample[Field.v] * outward[1]);
    reading.sideways[node] = width * (sample[Field.v] * outward[0] - sample[Field.u] * outward[1]);
    reading.flux += weights[node] * reading.along[node];
    reading.pressure += weights[node] * (width * sample[Field.pressure] * velocity - reading.sideways[node] * shear);
    // The stream function on the wall is its mean across the channel, less ∫(½ − y)u dy.
    reading.stream += weights[node] * (sample[Field.stream] - (0.5 - across[node]) * reading.along[node]);
  });
  profiles.forEach(({ velocity }, node) => (reading.along[node] -= width * reading.flux * velocity));
  return reading;
}

/** readings[transect][flow], from one evaluation at all the transects' points. */
export function readTransects(
  transects: readonly Transect[],
  lambda: number,
  evaluate: (points: Float64Array) => Float64Array,
): TransectReading[][] {
  const points = Float64Array.from(transects.flatMap((transect) => transect.points));
  const samples = evaluate(points);
  const flows = (2 * samples.length) / (FIELD_COUNT * points.length);
  let next = 0;
  return transects.map((transect) => {
    const first = next;
    next += transect.across.length;
    return Array.from({ length: flows }, (_, flow) =>
      readTransect(transect, lambda, (node) => samples.subarray(((first + node) * flows + flow) * FIELD_COUNT)),
    );
  });
}
