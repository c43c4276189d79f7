import { InputError } from '../../base/errors.ts';
import { loopArea } from './area.ts';
import { type Contact, LoopIndex } from '../curves/contact.ts';
import { reverseCurve, turnBetween } from '../curves/curve.ts';
import { mergeLines } from '../curves/merge.ts';
import { cornerOf, pointText, roughly, ShapeFault, STRAIGHT, type TracedCurve, traceOutline } from './outline-loop.ts';
import { boxOf, distance, mix, type Point } from '../point.ts';
import type { Loop, Region } from './region.ts';
import type { Hole, Shape, Vertex } from './shape.ts';

/** Points closer than this share of the outline's size are one point. */
const RESOLUTION = 1e-9;
/** In radians: how far from square a port's walls may be. It matches the tolerance within which ports join. */
const SQUARENESS = 1e-3;
/** In radians. Edges that turn by no more than this are one line. */
const COLLINEAR = 1e-12;

const curvesOf = (traced: readonly TracedCurve[]): Loop => traced.map(({ curve }) => curve);
const loopName = (loop: number): string => (loop ? `hole ${loop - 1}` : 'the outline');
const middleControl = ({ controls }: { controls: readonly Point[] }): Point => controls[controls.length >> 1];

/** The loop, reversed if need be so that it runs counter-clockwise for sign 1, or clockwise for −1. */
function wound(traced: TracedCurve[], sign: 1 | -1): TracedCurve[] {
  if (loopArea(curvesOf(traced)) * sign > 0) return traced;
  return traced.map((each) => ({ ...each, curve: reverseCurve(each.curve) })).reverse();
}

function holeOutline(hole: Hole): readonly Vertex[] {
  if ('outline' in hole) return hole.outline;
  const [x, y, radius] = hole.circle;
  return [radius, -radius].map((offset) => ({ at: [x + offset, y], bulge: -1 }));
}

function checkNumbers(outline: readonly Vertex[], place: string): void {
  outline.map(cornerOf).forEach(({ at, radius, smooth, bulge }, i) => {
    if (![...at, radius, smooth, bulge].every(Number.isFinite))
      throw new InputError(`${place} has a vertex ${i} that is not a number.`);
    if (radius < 0 || smooth < 0) throw new InputError(`${place} has a negative radius at vertex ${i}.`);
  });
}

function contactMessage({ at, curves }: Contact, loops: readonly TracedCurve[][]): string {
  const [first, second] = curves.map(([loop, curve]) => ({ loop, ...loops[loop][curve] }));
  if (first.loop !== second.loop)
    return `${loopName(second.loop)} crosses or touches ${loopName(first.loop)} at ${pointText(at)}.`;
  const where = `${first.source} ${first.index} meets ${second.source} ${second.index}`;
  return `${loopName(first.loop)} crosses itself or touches itself at ${pointText(at)}, where ${where}.`;
}

function checkLoops(loops: readonly TracedCurve[][], tolerance: number, place: string): void {
  const index = new LoopIndex(loops.map(curvesOf), tolerance / 2);
  const contact = index.firstContact();
  if (contact) throw new ShapeFault(`${place}: ${contactMessage(contact, loops)}`, contact.at);
  loops.forEach((traced, loop) => {
    const cusp = traced.find(
      ({ curve }, i) => Math.abs(turnBetween(traced.at(i - 1)!.curve, curve)) > Math.PI - STRAIGHT,
    );
    const at = (cusp ?? traced[0]).curve.from;
    const refuse = (reason: string): ShapeFault =>
      new ShapeFault(`${place}: ${loopName(loop)}, at ${pointText(at)}, ${reason}.`, at);
    if (cusp) throw refuse('doubles back on itself');
    if (loop === 0) return;
    const around = index.loopsAround(at);
    if (!around.has(0)) throw refuse('lies outside the outline');
    const host = [...around].find((other) => other !== 0 && other !== loop);
    if (host) throw refuse(`lies inside ${loopName(host)}`);
  });
}

function checkPorts({ outline, ports }: Shape, outer: readonly TracedCurve[], place: string): void {
  const entries = Object.entries(ports);
  if (entries.length < 2)
    throw new InputError(`${place} needs at least two ports, and has ${entries.length ? 'one' : 'none'}.`);
  const positions = edgePositions(outer);
  const owners = new Map(entries.map(([name, edge]) => [edge, name]));
  for (const [name, edge] of entries) {
    const { at } = cornerOf(outline[edge] ?? outline[0]);
    const refuse = (reason: string): ShapeFault =>
      new ShapeFault(`${place}: port "${name}" is on edge ${edge}, ${reason}.`, at);
    if (!outline[edge]) throw refuse(`but the outline has edges 0 to ${outline.length - 1}`);
    if (owners.get(edge) !== name) throw refuse(`and so is port "${owners.get(edge)}"`);
    const position = positions.get(edge);
    if (position === undefined) throw refuse('which has no length');
    const [before, { curve }, after] = [outer.at(position - 1)!, outer[position], outer[(position + 1) % outer.length]];
    if (curve.kind !== 'line') throw refuse('which is an arc. A port must be straight');
    for (const [wall, turn] of [
      [before, turnBetween(before.curve, curve)],
      [after, turnBetween(curve, after.curve)],
    ] as const) {
      if (wall.source === 'edge' && owners.has(wall.index))
        throw refuse(`with no wall between it and port "${owners.get(wall.index)}"`);
      if (Math.abs(turn - Math.PI / 2) <= SQUARENESS) continue;
      if (wall.source === 'vertex' && Math.abs(turn) < SQUARENESS)
        throw refuse(`whose vertex ${wall.index} is rounded. A port's corners must be sharp`);
      throw refuse(
        `and ${wall.source} ${wall.index} meets it at ${roughly(180 - (turn * 180) / Math.PI)}°. Both walls must be square to a port`,
      );
    }
  }
}

/** For each edge of the outline, the position of its curve in the traced loop. */
const edgePositions = (traced: readonly TracedCurve[]): Map<number, number> =>
  new Map(traced.flatMap(({ source, index }, position) => (source === 'edge' ? [[index, position]] : [])));

/** The fluid that a shape encloses. A shape that cannot be solved is refused, in a message that starts with `place`. */
export function regionOf(shape: Shape, place = 'The shape'): Region {
  const holes = shape.holes ?? [];
  const badCircle = holes.findIndex((hole) => 'circle' in hole && !(hole.circle[2] > 0));
  if (badCircle >= 0) throw new InputError(`${place}: hole ${badCircle} needs a radius above 0.`);
  const outlines = [shape.outline, ...holes.map(holeOutline)];
  outlines.forEach((outline, loop) => checkNumbers(outline, `${place}: ${loopName(loop)}`));
  const { minX, minY, maxX, maxY } = boxOf(shape.outline.map((vertex) => cornerOf(vertex).at));
  const tolerance = RESOLUTION * Math.hypot(maxX - minX, maxY - minY);
  const loops = outlines.map((outline, loop) =>
    wound(traceOutline(outline, tolerance, `${place}: ${loopName(loop)}`), loop ? -1 : 1),
  );
  checkLoops(loops, tolerance, place);
  checkPorts(shape, loops[0], place);
  // A vertex in the middle of a straight wall would make the solver take the arm to end there.
  const [outer, ...inner] = loops.map((loop) => mergeLines(loop, COLLINEAR));
  const positions = edgePositions(outer);
  const ports = Object.entries(shape.ports).map(([name, edge]) => ({ name, edge: positions.get(edge)! }));
  return { outer: curvesOf(outer), holes: inner.map(curvesOf), ports };
}

/** The vertices of a loop, and for each curve the edge that it became. */
function outlineOf(loop: Loop): { outline: Vertex[]; edges: number[] } {
  const outline: Vertex[] = [];
  // A smoothed corner is written as one vertex, so the points where it meets its two straight walls are left out.
  const runsInto = (i: number): boolean => {
    const [before, after] = [loop.at(i - 1)!, loop[i]];
    const smoothed = before.kind === 'bezier' || after.kind === 'bezier';
    return smoothed && before.kind !== 'arc' && after.kind !== 'arc' && Math.abs(turnBetween(before, after)) < STRAIGHT;
  };
  const edges = loop.map((curve, i) => {
    if (!runsInto(i))
      outline.push(curve.kind === 'arc' ? { at: curve.from, bulge: Math.tan(curve.sweep / 4) } : curve.from);
    if (curve.kind === 'bezier')
      outline.push({ at: middleControl(curve), smooth: distance(curve.from, middleControl(curve)) });
    return outline.length - 1;
  });
  return { outline, edges };
}

function holeOf(loop: Loop): Hole {
  const isCircle =
    loop.length === 2 && loop.every((curve) => curve.kind === 'arc' && Math.abs(curve.sweep + Math.PI) < 1e-12);
  const { from, to } = loop[0];
  return isCircle ? { circle: [...mix(from, to, 0.5), distance(from, to) / 2] } : { outline: outlineOf(loop).outline };
}

/** The inverse of `regionOf`. Arcs become bulges. */
export function shapeOf(region: Region): Shape {
  const { outline, edges } = outlineOf(region.outer);
  const ports = Object.fromEntries(region.ports.map(({ name, edge }) => [name, edges[edge]]));
  return region.holes.length ? { outline, ports, holes: region.holes.map(holeOf) } : { outline, ports };
}
