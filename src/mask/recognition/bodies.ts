import { loopArea } from '../../geometry/regions/area.ts';
import { LoopIndex } from '../../geometry/curves/contact.ts';
import { type Curve, line } from '../../geometry/curves/curve.ts';
import type { Point } from '../../geometry/point.ts';
import type { Loop } from '../../geometry/regions/region.ts';
import { parameterOf } from '../../geometry/curves/lines-and-arcs.ts';
import { addTo, cyclesOf } from '../../geometry/boolean/graph.ts';
import { type Stretch, wallPoint } from './stretches.ts';

/**
 * A cut removes the straight channel from `start` to `end` along a stretch's axis. It leaves an opening at each end,
 * called a gate.
 */
export interface Cut {
  stretch: Stretch;
  start: number;
  end: number;
}

/** A closed boundary of a body, made of walls and gates. Gate 2c is the start of cut c, and gate 2c + 1 its end. */
interface Rim {
  loop: Loop;
  /** Each gate's number, and the curve of the loop that crosses it. */
  gates: { gate: number; edge: number }[];
  /** The walls that it runs along, by their numbers among all the curves. */
  walls: number[];
}

/** A connected region that is left between cuts. Its gates become its ports. */
export interface CutBody {
  outer: Rim;
  holes: Rim[];
}

/** A length of one wall, up to a gate or to the wall's own end. */
interface Step {
  wall: number;
  curve: Curve;
  gate?: number;
}

/**
 * The length of one wall that a cut removes. Walking along the wall, one `leaves` it at `gate`, and it `returns` at the
 * cut's other gate.
 */
interface WallGap {
  leaves: Point;
  returns: Point;
  gate: number;
}

function wallGapsOf(curves: readonly Curve[], cuts: readonly Cut[]): Map<number, WallGap[]> {
  const wallGaps = new Map<number, WallGap[]>();
  cuts.forEach(({ stretch, start, end }, cut) =>
    stretch.walls.forEach((wall, side) => {
      const [leaves, returns] = (side ? [end, start] : [start, end]).map((t) => wallPoint(stretch, curves[wall], t));
      addTo(wallGaps, wall, { leaves, returns, gate: 2 * cut + side });
    }),
  );
  for (const [wall, list] of wallGaps)
    list.sort((a, b) => parameterOf(curves[wall], a.leaves) - parameterOf(curves[wall], b.leaves));
  return wallGaps;
}

/** Walks along the walls, crossing to the opposite wall at every gate, until each walk closes. */
function traceRims(loops: readonly Loop[], cuts: readonly Cut[]): Rim[] {
  const wallGaps = wallGapsOf(loops.flat(), cuts);
  const [steps, loopStarts, afterGate]: [Step[], Map<number, number>, number[]] = [[], new Map(), []];
  let wall = 0;
  for (const loop of loops) {
    const first = steps.length;
    for (const curve of loop) {
      let from = curve.from;
      for (const { leaves, returns, gate } of wallGaps.get(wall) ?? []) {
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

/** In squared widths: how negative the area of a rim with a gate must be for it to be a hole. */
const AREA_SLACK = 0.01;

/** The bodies into which cuts divide the fluid within `loops`. */
export function bodiesBetween(loops: readonly Loop[], cuts: readonly Cut[]): CutBody[] {
  const rims = traceRims(loops, cuts).map((rim) => ({ rim, area: loopArea(rim.loop) }));
  // A cut at the very end of a channel leaves a body of zero area, or slightly less if its walls drift. That is not a
  // hole.
  const isHole = ({ rim, area }: (typeof rims)[number]): boolean =>
    area < (rim.gates.length ? -AREA_SLACK * cuts[rim.gates[0].gate >> 1].stretch.width ** 2 : 0);
  const outers = rims.filter((each) => !isHole(each));
  const bodies = outers.map(({ rim }): CutBody => ({ outer: rim, holes: [] }));
  const index = new LoopIndex(
    outers.map(({ rim }) => rim.loop),
    0,
  );
  for (const { rim, area } of rims.filter(isHole)) {
    const hosts = [...index.loopsAround(rim.loop[0].from)].filter((host) => outers[host].area > -area);
    if (hosts.length) bodies[hosts.reduce((a, b) => (outers[b].area < outers[a].area ? b : a))].holes.push(rim);
  }
  return bodies;
}

export const gatesOf = ({ outer, holes }: CutBody): number[] =>
  [outer, ...holes].flatMap(({ gates }) => gates.map(({ gate }) => gate));
