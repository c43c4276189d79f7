import { ORDER } from '../../numerics/gauss.ts';
import type { LinearMap } from '../../numerics/gmres.ts';
import type { DoubleLayer } from './double-layer.ts';
import { addHoleFields, type SourcePoint, HOLE_UNKNOWNS } from './hole-sources.ts';
import { loopRanges, type Range } from '../panels/panel.ts';
import { forEachNode, nodeWeight, PANEL_BYTES, PANEL_VALUES, recordAt, Slot } from '../panels/panel-records.ts';
import { FIELD_COUNT } from '../types.ts';

/**
 * The operator σ ↦ (row·σ)·column. `row` covers only the panels in the range, and `column` covers them all. Both are
 * addresses.
 */
export interface RankOneTerm extends Range {
  row: number;
  column: number;
}

/** Each node's weight and its outward unit normal, in a density's layout. */
export function nodeTables({ records, length, panels }: DoubleLayer): { weights: Float64Array; normals: Float64Array } {
  const [weights, normals] = [new Float64Array(length), new Float64Array(length)];
  panels.forEach((_, panel) => {
    const record = recordAt(records, panel);
    for (let j = 0, at = panel * PANEL_VALUES; j < ORDER; j++, at++) {
      weights[at] = weights[at + ORDER] = nodeWeight(record, j);
      normals[at] = (4 * Math.PI * record[Slot.normalX + j]) / weights[at];
      normals[at + ORDER] = (4 * Math.PI * record[Slot.normalY + j]) / weights[at];
    }
  });
  return { weights, normals };
}

const within = (values: Float64Array, { first, end }: Range): Float64Array =>
  values.subarray(first * PANEL_VALUES, end * PANEL_VALUES);
const sum = (values: Float64Array): number => values.reduce((all, value) => all + value, 0);

/**
 * A double layer cannot produce a net flux, and it has a null vector. The term (∫σ·n ds)·n removes both defects. Its n
 * is kept to the caps, if there are any, so that the flux which discretisation loses leaves there and not through the
 * walls.
 */
function fluxTerm(layer: DoubleLayer, outer: Range, weights: Float64Array, normals: Float64Array): RankOneTerm {
  const capped = layer.panels.some(({ edge }) => edge.cap >= 0);
  const outflows = weights.map((_, i) => Number(!capped || layer.panels[Math.floor(i / PANEL_VALUES)].edge.cap >= 0));
  const outflowLength = sum(weights.map((weight, i) => weight * outflows[i])) / 2;
  const row = within(
    normals.map((normal, i) => normal * weights[i]),
    outer,
  );
  return {
    ...outer,
    row: layer.space.store(row),
    column: layer.space.store(normals.map((normal, i) => (normal * outflows[i]) / (2 * outflowLength))),
  };
}

/**
 * The three terms of a hole's source point. Its force is the mean of the density over the hole, and its torque the mean
 * of the moment.
 */
function holeTerms(
  { space, records, length, panels }: DoubleLayer,
  sourcePoint: SourcePoint,
  hole: Range,
  weights: Float64Array,
): RankOneTerm[] {
  const perimeter = sum(within(weights, hole)) / 2;
  const rows = Array.from({ length: HOLE_UNKNOWNS }, () => new Float64Array((hole.end - hole.first) * PANEL_VALUES));
  forEachNode(records, hole.first, hole.end, (x, y, index) => {
    const [at, share] = [index - hole.first * PANEL_VALUES, weights[index] / perimeter];
    rows[0][at] = rows[1][at + ORDER] = share;
    rows[2][at] = -share * (y - sourcePoint.at[1]);
    rows[2][at + ORDER] = share * (x - sourcePoint.at[0]);
  });
  const sample = new Float64Array(FIELD_COUNT);
  return rows.map((row, unknown) => {
    const strengths = rows.map((_, k) => Number(k === unknown));
    const column = space.allocate(length);
    const velocity = space.doubles(column, length);
    forEachNode(records, 0, panels.length, (x, y, index) => {
      sample[0] = sample[1] = 0;
      addHoleFields(sourcePoint, strengths, x, y, sample);
      velocity[index] = sample[0];
      velocity[index + ORDER] = sample[1];
    });
    return { ...hole, row: space.store(row), column };
  });
}

/**
 * The rank-one terms that make the double layer invertible: the flux term, then HOLE_UNKNOWNS terms for each source
 * point.
 */
export function completionOf(layer: DoubleLayer, sourcePoints: readonly SourcePoint[]): RankOneTerm[] {
  const { weights, normals } = nodeTables(layer);
  const [outer, ...holes] = loopRanges(layer.panels);
  return [
    fluxTerm(layer, outer, weights, normals),
    ...sourcePoints.flatMap((sourcePoint, i) => holeTerms(layer, sourcePoint, holes[i], weights)),
  ];
}

/** row·σ, for the density at an address. */
export const strengthOf = ({ space }: DoubleLayer, { row, first, end }: RankOneTerm, density: number): number =>
  space.exports.dot(row, density + first * PANEL_BYTES, (end - first) * PANEL_VALUES);

/** The whole left-hand side of the integral equation: the layer plus its rank-one terms. */
export function completedLayer(layer: DoubleLayer, terms: readonly RankOneTerm[]): LinearMap {
  return (input, output, count, slack) => {
    layer.apply(input, output, count, slack);
    for (const term of terms) {
      for (let offset = 0; offset < 8 * layer.length * count; offset += 8 * layer.length) {
        layer.space.exports.addMultiple(
          output + offset,
          strengthOf(layer, term, input + offset),
          term.column,
          layer.length,
        );
      }
    }
  };
}
