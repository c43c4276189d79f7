import { boxesMeet, grownBox } from '../../geometry/box.ts';
import { type Box, boxOf } from '../../geometry/point.ts';
import { partGeometry } from '../../parts/geometry.ts';
import { isJoinable, JOIN_TOLERANCE, joinTerminals } from './joints.ts';
import type { Layout, PlacedPart, Terminal } from './types.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { type Drawing, drawPart } from './place.ts';
import type { Design, Part } from '../types.ts';

type Source = Pick<Design, 'parts' | 'shapes'>;

const EMPTY: Layout = { parts: [], elements: [], terminals: [], mates: new Int32Array(0), terminalOf: new Map() };

/** The latest first. A gesture asks in turn for the design that it began with and for the one that it has reached. */
let recent: (Source & { layout: Layout })[] = [];
const RECENT_LAYOUTS = 4;

const elementEnd = ({ firstElement, geometry }: PlacedPart): number => firstElement + geometry.segments.length;

/** A part's terminals, as [first, one past the last]. */
export function terminalRange(
  { elements, terminals }: Pick<Layout, 'elements' | 'terminals'>,
  placed: PlacedPart,
): [number, number] {
  return [elements[placed.firstElement].firstTerminal, elements[elementEnd(placed)]?.firstTerminal ?? terminals.length];
}

/** Appends a part of an earlier layout. Whatever keeps its number keeps its identity. `moved` records where each terminal went. */
function keepPart(
  { parts, elements, terminals }: Drawing,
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
function portsBox(drawing: Pick<Layout, 'elements' | 'terminals'>, parts: readonly PlacedPart[]): Box {
  const terminals = parts.flatMap((placed) => drawing.terminals.slice(...terminalRange(drawing, placed)));
  const widest = terminals.reduce((most, { width }) => Math.max(most, width), 0);
  return grownBox(boxOf(terminals.map(({ centre }) => centre)), 4 * JOIN_TOLERANCE * widest);
}

/** Works out afresh the joints of the parts that reach into a box that some part has `left` or `reached`. */
function rejoinNear(drawing: Drawing, mates: Int32Array, left: Box, reached: Box): void {
  const isLoose = new Uint8Array(mates.length);
  const loose: number[] = [];
  const loosen = (terminal: number): void => {
    if (terminal < 0 || isLoose[terminal] || !isJoinable(drawing.terminals[terminal])) return;
    isLoose[terminal] = 1;
    loose.push(terminal);
    loosen(mates[terminal]);
    mates[terminal] = -1;
  };
  for (const placed of drawing.parts) {
    if (!boxesMeet(placed.box, left) && !boxesMeet(placed.box, reached)) continue;
    const [first, end] = terminalRange(drawing, placed);
    for (let terminal = first; terminal < end; terminal++) loosen(terminal);
  }
  joinTerminals(drawing.terminals, Array.from(Int32Array.from(loose).sort()), mates);
}

/** The joints between parts that were kept, and the links inside the `fresh` ones. */
function knownMates(
  { elements, terminals }: Drawing,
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
function afterMoves(previous: Layout, parts: readonly Part[]): Layout | undefined {
  if (parts.length !== previous.parts.length) return undefined;
  const changed: number[] = [];
  for (let index = 0; index < parts.length; index++) {
    const old = previous.parts[index].part;
    if (parts[index] === old) continue;
    if (parts[index].id !== old.id || parts[index].kind !== old.kind || parts[index].params !== old.params)
      return undefined;
    changed.push(index);
  }
  const drawing = {
    parts: previous.parts.slice(),
    elements: previous.elements.slice(),
    terminals: previous.terminals.slice(),
  };
  for (const index of changed) drawPart(drawing, index, parts[index], previous.parts[index].geometry);
  const mates = previous.mates.slice();
  const [left, reached] = [previous, drawing].map((each) =>
    portsBox(
      each,
      changed.map((index) => each.parts[index]),
    ),
  );
  rejoinNear(drawing, mates, left, reached);
  return { ...drawing, mates, terminalOf: previous.terminalOf };
}

function afterAnyChange(previous: Layout, { parts, shapes }: Source, sameShapes: boolean): Layout {
  const drawing: Drawing = { parts: [], elements: [], terminals: [] };
  const moved = new Int32Array(previous.terminals.length).fill(-1);
  const find = partFinder(previous);
  const fresh: PlacedPart[] = [];
  parts.forEach((part, index) => {
    const placed = find(part, index);
    if (placed && (sameShapes || placed.geometry === partGeometry(part, shapes)))
      return keepPart(drawing, previous, placed, moved);
    drawPart(drawing, index, part, partGeometry(part, shapes));
    fresh.push(drawing.parts[index]);
    checkLimit(drawing.elements.length, LIMITS.segments, 'straights and bodies in the parts');
  });
  const gone = previous.parts.filter(({ firstElement }) => moved[previous.elements[firstElement].firstTerminal] < 0);
  const mates = knownMates(drawing, fresh, previous, moved);
  rejoinNear(drawing, mates, portsBox(previous, gone), portsBox(drawing, fresh));
  return { ...drawing, mates, terminalOf: namesOf(drawing.terminals, previous) };
}

function patch(previous: Layout, source: Source): Layout {
  const sameShapes = recent.some(({ layout, shapes }) => layout === previous && shapes === source.shapes);
  return (sameShapes && afterMoves(previous, source.parts)) || afterAnyChange(previous, source, sameShapes);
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
