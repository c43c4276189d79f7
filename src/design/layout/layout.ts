import { boxesMeet, grownBox } from '../../geometry/box.ts';
import { type Box, boxOf } from '../../geometry/point.ts';
import { partGeometry } from '../../parts/geometry.ts';
import { isJoinable, JOIN_TOLERANCE, joinTerminals } from './joints.ts';
import type { Layout, LayoutSource, PlacedPart, Terminal } from './types.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { type LayoutArrays, drawPart } from './place.ts';
import { atDepth } from './depth.ts';
import type { Part } from '../types.ts';

const EMPTY: Layout = {
  source: { parts: [], shapes: {} },
  parts: [],
  elements: [],
  terminals: [],
  mates: new Int32Array(0),
  terminalOf: new Map(),
};

const elementEnd = ({ firstElement, geometry }: PlacedPart): number => firstElement + geometry.segments.length;

/** A part's terminals, as [first, one past the last]. */
function terminalRange(
  { elements, terminals }: Pick<Layout, 'elements' | 'terminals'>,
  placed: PlacedPart,
): [number, number] {
  return [elements[placed.firstElement].firstTerminal, elements[elementEnd(placed)]?.firstTerminal ?? terminals.length];
}

/**
 * Appends a part of an earlier layout. Whatever keeps its number keeps its identity. `moved` records where each
 * terminal went.
 */
function keepPart(
  { parts, elements, terminals }: LayoutArrays,
  previous: Layout,
  placed: PlacedPart,
  moved: Int32Array,
): void {
  const [part, firstElement] = [parts.length, elements.length];
  for (let i = placed.firstElement; i < elementEnd(placed); i++) {
    const old = previous.elements[i];
    const [element, firstTerminal] = [elements.length, terminals.length];
    elements.push(old.part === part && old.firstTerminal === firstTerminal ? old : { ...old, part, firstTerminal });
    for (let t = old.firstTerminal; t < old.firstTerminal + old.body.ports.length; t++) {
      moved[t] = terminals.push(i === element ? previous.terminals[t] : { ...previous.terminals[t], element }) - 1;
    }
  }
  parts.push(placed.firstElement === firstElement ? placed : { ...placed, firstElement });
}

/** Finds a part in an earlier layout: at once if it has not shifted since the last one found. */
function partFinder({ parts }: Layout): (part: Part, index: number) => PlacedPart | undefined {
  let shift = 0;
  let byId: Map<string, number> | undefined;
  return (part, index) => {
    if (parts[index + shift]?.part.id !== part.id) {
      if (index + shift >= parts.length) return undefined;
      byId ??= new Map(parts.map((placed, i) => [placed.part.id, i]));
      shift = (byId.get(part.id) ?? index + shift) - index;
    }
    return parts[index + shift]?.part === part ? parts[index + shift] : undefined;
  };
}

/** The box of these parts' ports, and of every port that could join one. */
function portsBox(arrays: Pick<Layout, 'elements' | 'terminals'>, parts: readonly PlacedPart[]): Box {
  const terminals = parts.flatMap((placed) => arrays.terminals.slice(...terminalRange(arrays, placed)));
  const widest = terminals.reduce((most, { width }) => Math.max(most, width), 0);
  return grownBox(boxOf(terminals.map(({ centre }) => centre)), 4 * JOIN_TOLERANCE * widest);
}

/** Works out afresh the joints of the parts that reach into a box that some part has `left` or `reached`. */
function rejoinNear(arrays: LayoutArrays, mates: Int32Array, left: Box, reached: Box): void {
  const isLoose = new Uint8Array(mates.length);
  const loose: number[] = [];
  const loosen = (terminal: number): void => {
    if (terminal < 0 || isLoose[terminal] || !isJoinable(arrays.terminals[terminal])) return;
    isLoose[terminal] = 1;
    loose.push(terminal);
    loosen(mates[terminal]);
    mates[terminal] = -1;
  };
  for (const placed of arrays.parts) {
    if (!boxesMeet(placed.box, left) && !boxesMeet(placed.box, reached)) continue;
    const [first, end] = terminalRange(arrays, placed);
    for (let terminal = first; terminal < end; terminal++) loosen(terminal);
  }
  joinTerminals(arrays.terminals, Array.from(Int32Array.from(loose).sort()), mates);
}

/** The joints between parts that were kept, and the links inside the `fresh` ones. */
function knownMates(
  { elements, terminals }: LayoutArrays,
  fresh: readonly PlacedPart[],
  previous: Layout,
  moved: Int32Array,
): Int32Array {
  const mates = new Int32Array(terminals.length).fill(-1);
  for (let t = 0; t < moved.length; t++)
    if (moved[t] >= 0 && previous.mates[t] >= 0) mates[moved[t]] = moved[previous.mates[t]];
  for (const { geometry, firstElement } of fresh) {
    for (const link of geometry.links) {
      const [a, b] = link.map(({ segment, port }) => elements[firstElement + segment].firstTerminal + port);
      [mates[a], mates[b]] = [b, a];
    }
  }
  return mates;
}

function namesOf(terminals: readonly Terminal[], previous: Layout): Layout['terminalOf'] {
  const before = previous.terminals;
  if (
    terminals.length === before.length &&
    terminals.every((terminal, t) => terminal === before[t] || terminal.name === before[t].name)
  ) {
    return previous.terminalOf;
  }
  const terminalOf = new Map<string, number>();
  terminals.forEach(({ name }, t) => name && terminalOf.set(name, t));
  return terminalOf;
}

/** The short way for a drag: when parts have only moved, every number and name stays. */
function afterMoves(previous: Layout, source: LayoutSource): Layout | undefined {
  const { parts, depth } = source;
  if (parts.length !== previous.parts.length) return undefined;
  const changed: number[] = [];
  for (let index = 0; index < parts.length; index++) {
    const old = previous.parts[index].part;
    if (parts[index] === old) continue;
    if (parts[index].id !== old.id || parts[index].kind !== old.kind || parts[index].params !== old.params)
      return undefined;
    changed.push(index);
  }
  const arrays = {
    parts: previous.parts.slice(),
    elements: previous.elements.slice(),
    terminals: previous.terminals.slice(),
  };
  for (const index of changed) drawPart(arrays, index, parts[index], previous.parts[index].geometry, depth);
  const mates = previous.mates.slice();
  const [left, reached] = [previous, arrays].map((each) =>
    portsBox(
      each,
      changed.map((index) => each.parts[index]),
    ),
  );
  rejoinNear(arrays, mates, left, reached);
  return { source, ...arrays, mates, terminalOf: previous.terminalOf };
}

function afterAnyChange(previous: Layout, source: LayoutSource): Layout {
  const { parts, shapes, depth } = source;
  const sameShapes = shapes === previous.source.shapes;
  const arrays: LayoutArrays = { parts: [], elements: [], terminals: [] };
  const moved = new Int32Array(previous.terminals.length).fill(-1);
  const find = partFinder(previous);
  const fresh: PlacedPart[] = [];
  parts.forEach((part, index) => {
    const placed = find(part, index);
    if (placed && (sameShapes || placed.geometry === partGeometry(part, shapes)))
      return keepPart(arrays, previous, placed, moved);
    drawPart(arrays, index, part, partGeometry(part, shapes), depth);
    fresh.push(arrays.parts[index]);
    checkLimit(arrays.elements.length, LIMITS.segments, 'straights and bodies in the parts');
  });
  const gone = previous.parts.filter(({ firstElement }) => moved[previous.elements[firstElement].firstTerminal] < 0);
  const mates = knownMates(arrays, fresh, previous, moved);
  rejoinNear(arrays, mates, portsBox(previous, gone), portsBox(arrays, fresh));
  return { source, ...arrays, mates, terminalOf: namesOf(arrays.terminals, previous) };
}

function patch(previous: Layout, source: LayoutSource): Layout {
  const start = previous.source.depth === source.depth ? previous : atDepth(previous, source.depth);
  const sameShapes = source.shapes === start.source.shapes;
  if (sameShapes && source.parts === start.source.parts) return start;
  return (sameShapes && afterMoves(start, source)) || afterAnyChange(start, source);
}

/** A layout lasts as long as the list of parts that it was made from, unless it is released. */
const layoutWith = new WeakMap<readonly Part[], Layout>();

/**
 * Where every part lies and what touches. Asking again for the same design gives the same object.
 * After an edit, pass the layout from before it as `previous`: only what changed is worked out again.
 */
export function layoutOf({ parts, shapes, depth }: LayoutSource, previous?: Layout): Layout {
  const known = layoutWith.get(parts);
  if (known?.source.shapes === shapes && known.source.depth === depth) return known;
  const layout = patch(known ?? previous ?? EMPTY, { parts, shapes, depth });
  layoutWith.set(parts, layout);
  return layout;
}

/** Frees a layout whose design lives on, as one in an undo history does. */
export function releaseLayout(layout: Layout): void {
  if (layoutWith.get(layout.source.parts) === layout) layoutWith.delete(layout.source.parts);
}
