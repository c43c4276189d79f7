import type { Channels, Station } from './channels.ts';
import { addTo } from '../../geometry/boolean/graph.ts';
import { type Cut, gatesOf, type Piece, piecesBetween } from './bodies.ts';
import type { Stretch } from './stretches.ts';

// All in widths of the channel.
/** A joint across this much straight channel errs by about 1e-8 widths of channel, or 1e-6 when it is shallow. */
const LONG = 3.9;
/** Enough for about 1e-5, or 3e-4 when shallow: worth it only where it breaks up a piece that would be slow. */
const SHORT = 1.9;
/** A cut with both ends on one piece must leave room for the leads with which the solver continues them. */
const ROOM_FOR_LEADS = 11;
/** The straight that each custom part keeps. The same everywhere, so that repeats are congruent. */
const ARM = 0.5;
/** A piece with more curves than this is slow. */
const MANY_CURVES = 40;

/** A cut, with every place where it is divided: its two ends, and any inlet or outlet. */
export interface DividedCut extends Cut {
  stops: number[];
}

export interface Cutting {
  cuts: DividedCut[];
  pieces: Piece[];
}

function divide(stretch: Stretch, marks: readonly number[]): DividedCut {
  const { length, width } = stretch;
  const arm = ARM * width;
  const start = marks.every((t) => t > 1.5 * arm) ? [arm] : [];
  const end = marks.every((t) => t < length - 1.5 * arm) ? [length - arm] : [];
  // A flat has no room for arms, and the parts on its two sides join directly.
  const stops =
    marks.length || length > 2 * arm ? [...start, ...marks.toSorted((a, b) => a - b), ...end] : [length / 2];
  return { stretch, stops, start: stops[0], end: stops.at(-1)! };
}

/** Cuts that would give a part a port on one of its islands, or two ports that face each other closely. */
function unfitCuts({ cuts, pieces }: Cutting): Stretch[] {
  return pieces.flatMap((piece) => {
    const gates = new Set(gatesOf(piece));
    const onIslands = piece.holes.flatMap((hole) => hole.gates.map(({ gate }) => cuts[gate >> 1].stretch));
    const facing = [...gates].filter((gate) => gates.has(gate ^ 1)).map((gate) => cuts[gate >> 1].stretch);
    return [...onIslands, ...facing.filter(({ length, width }) => length < ROOM_FOR_LEADS * width)];
  });
}

/** The shorter stretches in pieces that would be slow, or that ring an inlet or an outlet. */
function furtherCuts({ pieces }: Cutting, stretches: readonly Stretch[]): Stretch[] {
  const wallsOf = ({ outer, holes }: Piece): number[] => [outer, ...holes].flatMap(({ walls }) => walls);
  const awkward = pieces.filter(
    (piece) => wallsOf(piece).length > MANY_CURVES || piece.holes.some(({ gates }) => gates.length),
  );
  const walls = new Set(awkward.flatMap(wallsOf));
  return stretches.filter(
    (stretch) => stretch.length >= SHORT * stretch.width && stretch.walls.every((wall) => walls.has(wall)),
  );
}

/** Cuts the fluid at each station, and in every straight stretch that is long enough for a sound joint. */
export function cutChannels({ loops, stretches, breaks }: Channels, stations: readonly Station[]): Cutting {
  const marks = new Map<Stretch, number[]>();
  for (const { stretch, t } of stations) addTo(marks, stretch, t);
  const chosen = new Set([...breaks, ...stretches.filter(({ length, width }) => length >= LONG * width)]);
  const cutChosen = (): Cutting => {
    const used = stretches
      .filter((stretch) => chosen.has(stretch) || marks.has(stretch))
      .sort((a, b) => a.walls[0] - b.walls[0]);
    const cuts = used.map((stretch) => divide(stretch, marks.get(stretch) ?? []));
    return { cuts, pieces: piecesBetween(loops, cuts) };
  };
  const cutSoundly = (): Cutting => {
    for (;;) {
      const cutting = cutChosen();
      const dropped = unfitCuts(cutting).filter((stretch) => !marks.has(stretch) && chosen.delete(stretch));
      if (!dropped.length) return cutting;
    }
  };
  for (const stretch of furtherCuts(cutSoundly(), stretches)) chosen.add(stretch);
  return cutSoundly();
}
