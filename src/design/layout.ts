import { type Box, boxOf, type Point } from '../geometry/point.ts';
import { partGeometry } from '../parts/geometry.ts';
import { isJoinable, JOIN_TOLERANCE, joinTerminals } from './joints.ts';
import type { Layout, PlacedPart, Terminal } from './layout-types.ts';
import { checkLimit, LIMITS } from './limits.ts';
import { type Drawing, drawPart } from './place.ts';
import type { Design, Part } from './types.ts';

type Source = Pick<Design, 'parts' | 'shapes'>;

const EMPTY: Layout = { parts: [], elements: [], terminals: [], mates: new Int32Array(0), terminalOf: new Map() };

/** The latest first. A gesture asks in turn for the design that it began with and for the one that it has reached. */
let recent: (Source & { layout: Layout })[] = [];
const RECENT_LAYOUTS = 4;

const elementEnd = ({ firstElement, geometry }: PlacedPart): number => firstElement + geometry.segments.length;

/** A part's terminals, as [first, one past the last]. */
export function terminalRange({ elements, terminals }: Pick<Layout, 'elements' | 'terminals'>, placed: PlacedPart): [number, number] {
  return [elements[placed.firstElement].firstTerminal, elements[elementEnd(placed)]?.firstTerminal ?? terminals.length];
}

/** Appends a part of an earlier layout. Whatever keeps its number keeps its identity. `moved` records where each terminal went. */
function keepPart({ parts, elements, terminals }: Drawing, previous: Layout, placed: PlacedPart, moved: Int32Array): void {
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

function paddedBox(terminals: readonly Terminal[]): Box {
  const { minX, minY, maxX, maxY } = boxOf(terminals.map(({ centre }) => centre));
  const pad = 4 * JOIN_TOLERANCE * terminals.reduce((widest, { width }) => Math.max(widest, width), 0);
  return { minX: minX - pad, minY: minY - pad, maxX: maxX + pad, maxY: maxY + pad };
}

const inBox = ({ minX, minY, maxX, maxY }: Box, point: Point): boolean =>
  point[0] >= minX && point[0] <= maxX && point[1] >= minY && point[1] <= maxY;

/** Keeps the joints that lie away from every terminal that came or went, and works out the rest afresh. */
function matesOf(drawing: Drawing, fresh: readonly PlacedPart[], previous: Layout, moved: Int32Array): Int32Array {
  const { elements, terminals } = drawing;
  const mates = new Int32Array(terminals.length).fill(-1);
  const gone: Terminal[] = [];
  for (let t = 0; t < moved.length; t++) {
    if (moved[t] < 0) gone.push(previous.terminals[t]);
    else if (previous.mates[t] >= 0) mates[moved[t]] = moved[previous.mates[t]];
  }
  for (const { geometry, firstElement } of fresh) {
    for (const link of geometry.links) {
      const [a, b] = link.map(({ segment, port }) => elements[firstElement + segment].firstTerminal + port);
      [mates[a], mates[b]] = [b, a];
    }
  }
  const [left, reached] = [paddedBox(gone), paddedBox(fresh.flatMap((placed) => terminals.slice(...terminalRange(drawing, placed))))];
  const loose: number[] = [];
  for (let t = 0; t < terminals.length; t++) {
    if (!(inBox(left, terminals[t].centre) || inBox(reached, terminals[t].centre)) || !isJoinable(terminals[t])) continue;
    const mate = mates[t];
    loose.push(t);
    if (mate < 0) continue;
    mates[t] = mates[mate] = -1;
    loose.push(mate);
  }
  joinTerminals(
    terminals,
    Array.from(Int32Array.from(loose).sort()).filter((t, i, all) => t !== all[i - 1]),
    mates,
  );
  return mates;
}

function namesOf(terminals: readonly Terminal[], previous: Layout): Layout['terminalOf'] {
  const before = previous.terminals;
  if (terminals.length === before.length && terminals.every((terminal, t) => terminal === before[t] || terminal.name === before[t].name)) {
    return previous.terminalOf;
  }
  const terminalOf = new Map<string, number>();
  terminals.forEach(({ name }, t) => name && terminalOf.set(name, t));
  return terminalOf;
}

function patch(previous: Layout, { parts, shapes }: Source): Layout {
  const drawing: Drawing = { parts: [], elements: [], terminals: [] };
  const moved = new Int32Array(previous.terminals.length).fill(-1);
  const sameShapes = recent.some((each) => each.layout === previous && each.shapes === shapes);
  const find = partFinder(previous);
  const fresh: PlacedPart[] = [];
  parts.forEach((part, index) => {
    const placed = find(part, index);
    if (placed && (sameShapes || placed.geometry === partGeometry(part, shapes))) return keepPart(drawing, previous, placed, moved);
    drawPart(drawing, part, partGeometry(part, shapes));
    fresh.push(drawing.parts[index]);
    checkLimit(drawing.elements.length, LIMITS.segments, 'straights and bodies in the parts');
  });
  return { ...drawing, mates: matesOf(drawing, fresh, previous, moved), terminalOf: namesOf(drawing.terminals, previous) };
}

/**
 * Where every part lies and what touches. The same parts and shapes give the same object, and parts that
 * `previous` (by default the last layout made) already holds are not worked out again.
 */
export function layoutOf({ parts, shapes }: Source, previous?: Layout): Layout {
  const known = recent.find((each) => each.parts === parts && each.shapes === shapes);
  const entry = known ?? { parts, shapes, layout: patch(previous ?? recent[0]?.layout ?? EMPTY, { parts, shapes }) };
  recent = [entry, ...recent.filter((each) => each !== entry)].slice(0, RECENT_LAYOUTS);
  return entry.layout;
}
