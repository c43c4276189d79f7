import { loopArea } from '../../geometry/regions/area.ts';
import { LoopIndex } from '../../geometry/curves/contact.ts';
import { type Curve, line } from '../../geometry/curves/curve.ts';
import type { Point } from '../../geometry/point.ts';
import type { Loop } from '../../geometry/regions/region.ts';
import { parameterOf } from '../../geometry/curves/lines-and-arcs.ts';
import { addTo, cyclesOf } from '../../geometry/boolean/graph.ts';
import { type Stretch, wallPoint } from './stretches.ts';

/** The part of a stretch from `start` to `end` along its axis, which is taken out of the fluid. */
export interface Cut {
  stretch: Stretch;
  start: number;
  end: number;
}

/** A closed walk along walls and across cuts. Gate 2c is the start of cut c, and gate 2c + 1 its end. */
export interface Rim {
  loop: Loop;
  gates: { gate: number; edge: number }[];
  /** The walls that it runs along, by their numbers among all the curves. */
  walls: number[];
}

/** What is left between cuts. */
export interface Piece {
  outer: Rim;
  holes: Rim[];
}

/** A length of one wall, up to a gate or to the wall's own end. */
interface Step {
  wall: number;
  curve: Curve;
  gate?: number;
}

/** A wall leaves the fluid at one gate of a cut, and comes back at the other. */
interface Opening {
  leaves: Point;
  returns: Point;
  gate: number;
}

function openingsOf(curves: readonly Curve[], cuts: readonly Cut[]): Map<number, Opening[]> {
  const openings = new Map<number, Opening[]>();
  cuts.forEach(({ stretch, start, end }, cut) =>
    stretch.walls.forEach((wall, side) => {
      const [leaves, returns] = (side ? [end, start] : [start, end]).map((t) => wallPoint(stretch, curves[wall], t));
      addTo(openings, wall, { leaves, returns, gate: 2 * cut + side });
    }),
  );
  for (const [wall, list] of openings)
    list.sort((a, b) => parameterOf(curves[wall], a.leaves) - parameterOf(curves[wall], b.leaves));
  return openings;
}

function traceRims(loops: readonly Loop[], cuts: readonly Cut[]): Rim[] {
  const openings = openingsOf(loops.flat(), cuts);
  const [steps, loopStarts, afterGate]: [Step[], Map<number, number>, number[]] = [[], new Map(), []];
  let wall = 0;
  for (const loop of loops) {
    const first = steps.length;
    for (const curve of loop) {
      let from = curve.from;
      for (const { leaves, returns, gate } of openings.get(wall) ?? []) {
        afterGate[gate ^ 1] = steps.push({ wall, curve: line(from, leaves), gate });
        from = returns;
      }
      steps.push({ wall: wall++, curve: { ...curve, from } });
    }
    loopStarts.set(steps.length - 1, first);
  }
  const next = (step: number): number =>
    steps[step].gate === undefined ? (loopStarts.get(step) ?? step + 1) : afterGate[steps[step].gate];
  return cyclesOf(steps.keys(), next).map((cycle) => {
    const [loop, gates]: [Curve[], Rim['gates']] = [[], []];
    for (const step of cycle) {
      const { curve, gate } = steps[step];
      loop.push(curve);
      if (gate !== undefined) gates.push({ gate, edge: loop.push(line(curve.to, steps[next(step)].curve.from)) - 1 });
    }
    return { loop, gates, walls: cycle.map((step) => steps[step].wall) };
  });
}

/** The pieces into which cuts divide the fluid within `loops`. */
export function piecesBetween(loops: readonly Loop[], cuts: readonly Cut[]): Piece[] {
  const rims = traceRims(loops, cuts).map((rim) => ({ rim, area: loopArea(rim.loop) }));
  // A cut at the very end of a channel leaves a piece with no area, give or take the drift of its walls.
  const isHole = ({ rim, area }: (typeof rims)[number]): boolean =>
    area < (rim.gates.length ? -0.01 * cuts[rim.gates[0].gate >> 1].stretch.width ** 2 : 0);
  const outers = rims.filter((each) => !isHole(each));
  const pieces = outers.map(({ rim }): Piece => ({ outer: rim, holes: [] }));
  const index = new LoopIndex(
    outers.map(({ rim }) => rim.loop),
    0,
  );
  for (const { rim, area } of rims.filter(isHole)) {
    const hosts = [...index.loopsAround(rim.loop[0].from)].filter((host) => outers[host].area > -area);
    if (hosts.length) pieces[hosts.reduce((a, b) => (outers[b].area < outers[a].area ? b : a))].holes.push(rim);
  }
  return pieces;
}

export const gatesOf = ({ outer, holes }: Piece): number[] =>
  [outer, ...holes].flatMap(({ gates }) => gates.map(({ gate }) => gate));
