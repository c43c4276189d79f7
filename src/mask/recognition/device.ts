import { type Point, scale } from '../../geometry/point.ts';
import type { Region } from '../../geometry/regions/region.ts';
import { InputError } from '../../base/errors.ts';
import type { Channels, Station } from './channels.ts';
import { cutChannels, type Cutting } from './cuts.ts';
import { groupsOf } from '../../geometry/boolean/graph.ts';
import { gatesOf, type CutBody } from './bodies.ts';
import { squaredRegion } from './square.ts';
import { centreAt } from './stretches.ts';

/** An inlet or an outlet, and how messages name it. */
export interface Opening extends Station {
  label: string;
}

/** What will become one part: a custom region, or a straight. */
export type Member = { region: Region } | { from: Point; to: Point; width: number };

/** The fluid between the inlets and the outlets. */
export interface Device {
  members: Member[];
  /** For each opening, its member and that member's port. A straight has port 0 at `from`. */
  openings: { member: Member; port: number }[];
  /** Wells and other dead ends that were left off a straight, since nothing flows in them. */
  deadEnds: number;
  /** Whether a long curve was cut. */
  hasBreaks: boolean;
}

/** In widths: the least straight wall that a port needs. */
const LEAST_ARM = 0.02;

/**
 * What lies on one side of a stop in a cut: a body at one of its gates, or one end of the straight between two stops.
 */
type Side = { node: number; gate: number } | { node: number; end: 0 | 1 };

/** How the cut fluid connects. Its nodes are the bodies and then the straights, and each stop links two of them. */
class Graph {
  readonly straights: { cut: number; stop: number }[] = [];
  /** By cut and stop: what lies before it and after it. */
  readonly sides: Side[][][];

  constructor({ cuts, bodies }: Cutting) {
    const bodyAt = new Map(bodies.flatMap((body, node) => gatesOf(body).map((gate) => [gate, node])));
    const gateSide = (gate: number): Side => ({ node: bodyAt.get(gate) ?? -1, gate });
    this.sides = cuts.map(({ stops }, cut) => {
      const first = bodies.length + this.straights.length;
      for (let stop = 0; stop < stops.length - 1; stop++) this.straights.push({ cut, stop });
      return stops.map((_, stop) => [
        stop === 0 ? gateSide(2 * cut) : { node: first + stop - 1, end: 1 },
        stop === stops.length - 1 ? gateSide(2 * cut + 1) : { node: first + stop, end: 0 },
      ]);
    });
  }
}

/**
 * For each opening, the side that the device is on. The device is the connected group of nodes that touches the most
 * openings.
 */
function innerSides(openings: readonly Opening[], sides: readonly Side[][], groups: Int32Array): Side[] {
  const touches = (pair: readonly Side[], group: number): boolean => pair.some(({ node }) => groups[node] === group);
  const score = (group: number): number => sides.filter((pair) => touches(pair, group)).length;
  const ranked = [...new Set(sides.flat().map(({ node }) => groups[node]))].sort((a, b) => score(b) - score(a));
  if (score(ranked[0]) === openings.length && score(ranked[1] ?? -1) === openings.length) {
    throw new InputError(
      `${openings[0].label} and the other cuts leave two pieces that lie between them all. Mark where the fluid enters the loop.`,
    );
  }
  return sides.map((pair, i) => {
    const inner = pair.filter(({ node }) => groups[node] === ranked[0]);
    if (inner.length === 1) return inner[0];
    const fault = inner.length
      ? 'is in a loop, so the device lies on both sides of it'
      : 'lies beyond another inlet or outlet, which cuts it off from the rest';
    throw new InputError(`${openings[i].label} ${fault}.`);
  });
}

function regionOfBody({ outer, holes }: CutBody, { cuts }: Cutting): Region {
  const ports = outer.gates.map(({ gate, edge }, i) => {
    const { stretch, start, end } = cuts[gate >> 1];
    const outward = scale(stretch.axis, gate & 1 ? -1 : 1);
    return {
      name: `p${i + 1}`,
      edge,
      centre: centreAt(stretch, gate & 1 ? end : start),
      outward,
      width: stretch.width,
    };
  });
  return squaredRegion(
    outer.loop,
    holes.map(({ loop }) => loop),
    ports,
  );
}

/**
 * Moves an opening along its stretch, if need be, so that the body beside it keeps a little straight wall for its port.
 */
function withArm(opening: Opening, side: Side): Opening {
  if (!('gate' in side)) return opening;
  const { length, width } = opening.stretch;
  const arm = Math.min(LEAST_ARM * width, length / 2);
  const t = side.gate & 1 ? Math.min(opening.t, length - arm) : Math.max(opening.t, arm);
  return t === opening.t ? opening : { ...opening, t };
}

function checkApart(openings: readonly Opening[]): void {
  openings.forEach(({ stretch, t, label }, i) => {
    const twin = openings
      .slice(0, i)
      .find((other) => other.stretch === stretch && Math.abs(other.t - t) < 2 * LEAST_ARM * stretch.width);
    if (twin) throw new InputError(`${label} cuts the channel where ${twin.label.toLowerCase()} does.`);
  });
}

/**
 * The members for the nodes that are kept. A body with only one gate is a dead end, and is dropped: the straight that
 * leads to it runs to the end of its stretch.
 */
function membersOf(
  cutting: Cutting,
  graph: Graph,
  kept: (node: number) => boolean,
): { members: Map<number, Member>; deadEnds: number } {
  const { cuts, bodies } = cutting;
  const members = new Map<number, Member>();
  const isDeadEnd = (node: number): boolean => node < bodies.length && kept(node) && gatesOf(bodies[node]).length < 2;
  let deadEnds = 0;
  bodies.forEach((body, node) => {
    if (kept(node) && !isDeadEnd(node)) members.set(node, { region: regionOfBody(body, cutting) });
    // The plain end of a channel has only three walls and a gate, and is not reported as a dead end.
    if (isDeadEnd(node) && body.outer.loop.length > 4) deadEnds++;
  });
  graph.straights.forEach(({ cut, stop }, i) => {
    const { stretch, stops } = cuts[cut];
    const [before, after] = [graph.sides[cut][stop][0], graph.sides[cut][stop + 1][1]];
    const from = centreAt(stretch, isDeadEnd(before.node) ? 0 : stops[stop]);
    const to = centreAt(stretch, isDeadEnd(after.node) ? stretch.length : stops[stop + 1]);
    if (kept(bodies.length + i)) members.set(bodies.length + i, { from, to, width: stretch.width });
  });
  return { members, deadEnds };
}

/** Cuts the channels at the openings, and keeps what lies between them, as straights and the regions that join them. */
export function deviceBetween(channels: Channels, openings: readonly Opening[]): Device {
  checkApart(openings);
  const cutting = cutChannels(channels, openings);
  const { cuts, bodies } = cutting;
  const graph = new Graph(cutting);
  // Break the graph at each opening, and find the groups that stay connected.
  const severed = openings.map(({ stretch, t }) => {
    const cut = cuts.findIndex((each) => each.stretch === stretch);
    return graph.sides[cut][cuts[cut].stops.indexOf(t)];
  });
  const links = graph.sides.flat().filter((pair) => !severed.includes(pair) && pair.every(({ node }) => node >= 0));
  const groups = groupsOf(
    bodies.length + graph.straights.length,
    links.map(([a, b]) => [a.node, b.node]),
  );
  const inner = innerSides(openings, severed, groups);
  const moved = openings.map((opening, i) => withArm(opening, inner[i]));
  if (moved.some((opening, i) => opening !== openings[i])) return deviceBetween(channels, moved);

  const kept = (node: number): boolean => groups[node] === groups[inner[0].node];
  const enclosed = bodies.flatMap(({ holes }, node) => (kept(node) ? holes.flatMap(({ gates }) => gates) : []))[0];
  if (enclosed) {
    const { label } = openings.find(({ stretch }) => stretch === cuts[enclosed.gate >> 1].stretch)!;
    throw new InputError(
      `${label} is ringed by channel that has no straight stretch to cut. A part cannot have a port on one of its islands.`,
    );
  }
  const { members, deadEnds } = membersOf(cutting, graph, kept);
  const portOf = (side: Side): number =>
    'end' in side ? side.end : bodies[side.node].outer.gates.findIndex(({ gate }) => gate === side.gate);
  return {
    members: [...members.values()],
    openings: inner.map((side) => ({ member: members.get(side.node)!, port: portOf(side) })),
    deadEnds,
    hasBreaks: cuts.some(({ stretch }, cut) => kept(graph.sides[cut][0][0].node) && channels.breaks.includes(stretch)),
  };
}
