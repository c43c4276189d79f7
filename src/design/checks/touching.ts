import type Flatbush from 'flatbush';
import { boxIndex, grownBox, placeBox } from '../../geometry/box.ts';
import { type Curve, flatteningSteps, pointAt } from '../../geometry/curves/curve.ts';
import { compose, invert, type Placement, placePoint } from '../../geometry/placement.ts';
import { type Box, boxOf, distanceToSegment, mix, type Point } from '../../geometry/point.ts';
import type { Loop } from '../../geometry/regions/region.ts';
import { JOIN_TOLERANCE } from '../layout/joints.ts';
import { crossing } from './overlap.ts';

/** The stretch of a curve from t = `start` to `end`. It strays at most `sag` from the line between its two `ends`. */
interface Chord {
  curve: Curve;
  start: number;
  end: number;
  ends: [Point, Point];
  sag: number;
}

/** The whole outline of a region of fluid, ports included. */
export interface WallChords {
  chords: Chord[];
  index: Flatbush;
  box: Box;
  /** A wall that comes this near touches. */
  reach: number;
}

interface PlacedWallChords {
  walls: WallChords;
  placement: Placement;
}

/** In widths. Chords start this coarse, and are halved only where another wall comes near. */
const FIRST_SAG = 0.01;
/** In µm. A thicker wall is meant, however wide the channels beside it. */
const MOST_REACH = 0.1;

const chordBox = ({ ends, sag }: Chord): Box => grownBox(boxOf(ends), sag);

const chordOf = (curve: Curve, start: number, end: number, sag: number): Chord => ({
  curve,
  start,
  end,
  ends: [pointAt(curve, start), pointAt(curve, end)],
  sag,
});

export function wallChordsOf(loops: readonly Loop[], width: number): WallChords {
  const chords = loops.flat().flatMap((curve) => {
    const sag = curve.kind === 'line' ? 0 : FIRST_SAG * width;
    const steps = flatteningSteps(curve, sag);
    return Array.from({ length: steps }, (_, i) => chordOf(curve, i / steps, (i + 1) / steps, sag));
  });
  const reach = Math.min(MOST_REACH, JOIN_TOLERANCE * width);
  const index = boxIndex(chords.map(chordBox));
  return { chords, index, box: grownBox(index, reach), reach };
}

function halves({ curve, start, end, sag }: Chord): Chord[] {
  const middle = (start + end) / 2;
  return [chordOf(curve, start, middle, sag / 4), chordOf(curve, middle, end, sag / 4)];
}

/** The middle of the stretch along which two segments are within `reach` of each other. */
function meetingPoint(a: [Point, Point], b: [Point, Point], reach: number): Point | undefined {
  const near = [
    ...a.filter((end) => distanceToSegment(end, ...b) <= reach),
    ...b.filter((end) => distanceToSegment(end, ...a) <= reach),
  ];
  return near.length === 0 ? crossing(a, b) : near.reduce((mean, point, i) => mix(mean, point, 1 / (i + 1)));
}

/** The chords of `b` that enter the box of `a`. */
function chordsNear(a: PlacedWallChords, b: PlacedWallChords): number[] {
  const { minX, minY, maxX, maxY } = placeBox(compose(invert(b.placement), a.placement), a.walls.box);
  return b.walls.index.search(minX, minY, maxX, maxY);
}

/** A quick way out: neither outline enters the other's box, so they neither meet nor hold one another. */
export const farApart = (a: PlacedWallChords, b: PlacedWallChords): boolean =>
  chordsNear(a, b).length === 0 && chordsNear(b, a).length === 0;

/** A point where two outlines meet or cross, other than those that are `allowed`. */
export function touchPoint(
  a: PlacedWallChords,
  b: PlacedWallChords,
  allowed: (point: Point) => boolean,
): Point | undefined {
  const reach = Math.min(a.walls.reach, b.walls.reach);
  const toA = compose(invert(a.placement), b.placement);
  const endsInA = ({ ends }: Chord): [Point, Point] => [placePoint(toA, ends[0]), placePoint(toA, ends[1])];

  const touch = (ofA: Chord, ofB: Chord): Point | undefined => {
    const sag = ofA.sag + ofB.sag;
    const point = meetingPoint(ofA.ends, endsInA(ofB), reach + sag);
    if (!point) return undefined;
    if (sag <= reach / 4) {
      const placed = placePoint(a.placement, point);
      return allowed(placed) ? undefined : placed;
    }
    const [first, second] = halves(ofA.sag > ofB.sag ? ofA : ofB);
    return ofA.sag > ofB.sag ? (touch(first, ofB) ?? touch(second, ofB)) : (touch(ofA, first) ?? touch(ofA, second));
  };

  for (const i of chordsNear(a, b)) {
    const chord = b.walls.chords[i];
    const { minX, minY, maxX, maxY } = grownBox(boxOf(endsInA(chord)), chord.sag + reach);
    for (const j of a.walls.index.search(minX, minY, maxX, maxY)) {
      const point = touch(a.walls.chords[j], chord);
      if (point) return point;
    }
  }
  return undefined;
}
