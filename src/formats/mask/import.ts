import { parseDesign } from '../../design/read.ts';
import type { Design } from '../../design/types.ts';
import { regionOf, shapeOf } from '../../geometry/outline.ts';
import { degreesOf } from '../../geometry/placement.ts';
import { distance, type Point, subtract } from '../../geometry/point.ts';
import type { Shape } from '../../geometry/shape.ts';
import { InputError } from '../../numerics/errors.ts';
import { Channels } from './channels.ts';
import { type Device, deviceBetween, type Member, type Opening } from './device.ts';
import { placeText } from './drawing.ts';
import { addTo } from './graph.ts';
import type { Fluid, Mask } from './mask.ts';
import { ShapeLibrary } from './repeats.ts';

/** An inlet or an outlet, in µm. */
export interface Mark {
  at: Point;
  role: 'inlet' | 'outlet';
}

export interface ImportOptions {
  depth?: number;
  name?: string;
  /** The fluid that every mark is in. By default, each finds its own. */
  fluid?: Fluid;
}

export interface Imported {
  design: Design;
  deadEnds: number;
}

const PRESSURES = { inlet: 100, outlet: 0 };
/** In tolerances: how far outside a wall a point may be and still mean the fluid behind it. */
const REACH = 2;

const refitted = new WeakMap<Fluid, Channels>();

export function channelsOf(mask: Mask, fluid: Fluid): Channels {
  if (fluid.gaps.length) throw new InputError(mask.gapMessage(fluid.gaps[0]));
  if (!refitted.has(fluid)) refitted.set(fluid, new Channels(fluid, mask.tolerances.weld));
  return refitted.get(fluid)!;
}

function locate(mask: Mask, { at, role }: Mark, within: Fluid | undefined): { fluid: Fluid; opening: Opening } {
  const [what, reach] = [`The ${role}`, REACH * mask.tolerances.gap];
  const label = `${what} at ${placeText(at, mask.unit)}`;
  const fluids = within ? [within] : mask.fluidsAt(at, reach);
  if (!fluids.length) throw new InputError(mask.outsideMessage(what, at));
  for (const fluid of fluids) {
    const station = channelsOf(mask, fluid).stationAt(at, reach);
    if (station) return { fluid, opening: { ...station, role, label } };
  }
  throw new InputError(`${label} is not in a straight stretch of channel, or at the end of one.${mask.looseEndHint(at)}`);
}

/** Nine decimals drop the round-off of turning and moving, and nothing that was drawn. */
const tidy = (value: number): number => Number(value.toFixed(9)) + 0;
const tidyShape = (shape: Shape): Shape =>
  JSON.parse(JSON.stringify(shape, (key, value: unknown) => (typeof value === 'number' && key !== 'bulge' ? tidy(value) : value))) as Shape;

/** Writes members as the parts and shapes of a design file. */
class PartWriter {
  readonly parts: object[] = [];
  readonly shapes: Record<string, Shape> = {};
  private readonly library = new ShapeLibrary();
  private readonly counts = { channel: 0, part: 0 };
  private readonly unit: number;

  constructor(unit: number) {
    this.unit = unit;
  }

  /** The full names of the new part's ports, in the member's order. */
  add(member: Member): string[] {
    if ('from' in member) {
      const { from, to, width } = member;
      const [id, angle] = [`channel${++this.counts.channel}`, Number(degreesOf(subtract(to, from)).toFixed(12)) + 0];
      this.parts.push({ id, kind: 'straight', width: tidy(width), length: tidy(distance(from, to)), at: from.map(tidy), angle });
      return [`${id}.in`, `${id}.out`];
    }
    const { shape: number, placement, names } = this.library.use(member.region);
    const [id, shape] = [`part${++this.counts.part}`, `shape${number + 1}`];
    if (!this.shapes[shape]) {
      this.shapes[shape] = tidyShape(shapeOf(this.library.shapes[number]));
      regionOf(shapeOf(member.region), `The piece of the mask at ${placeText(placement.at, this.unit)}, measured in µm`);
    }
    const angle = Number(degreesOf(placement.turn).toFixed(12)) + 0;
    this.parts.push({ id, kind: 'custom', shape, at: placement.at.map(tidy), angle, flip: placement.flip });
    return names.map((name) => `${id}.${name}`);
  }
}

function checkRoles(openings: readonly Opening[]): void {
  const [{ role, label }] = openings;
  if (openings.every((other) => other.role === role)) {
    throw new InputError(`${label} is in a piece of fluid that has no ${role === 'inlet' ? 'outlet' : 'inlet'}. Each piece needs both.`);
  }
}

/** The design of the fluid that lies between the marks. Inlets get 100 Pa and outlets 0 Pa, in the marks' order. */
export function importMask(mask: Mask, marks: readonly Mark[], { depth, name, fluid: within }: ImportOptions = {}): Imported {
  if (!marks.length) throw new InputError('Mark at least one inlet and one outlet.');
  const located = marks.map((mark) => locate(mask, mark, within));
  const byFluid = new Map<Fluid, Opening[]>();
  for (const { fluid, opening } of located) addTo(byFluid, fluid, opening);
  const writer = new PartWriter(mask.unit);
  const portOf = new Map<Opening, string>();
  const devices = [...byFluid].map(([fluid, openings]): Device => {
    checkRoles(openings);
    const device = deviceBetween(channelsOf(mask, fluid), openings);
    const names = new Map(device.members.map((member) => [member, writer.add(member)]));
    device.openings.forEach(({ member, port }, i) => portOf.set(openings[i], names.get(member)![port]));
    return device;
  });
  const boundary = Object.fromEntries(located.map(({ opening }) => [portOf.get(opening)!, { pressure: PRESSURES[opening.role] }]));
  const design = parseDesign({ runnel: 1, name, depth, shapes: writer.shapes, parts: writer.parts, boundary });
  return { design, deadEnds: devices.reduce((sum, { deadEnds }) => sum + deadEnds, 0) };
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function importSummary({ design: { parts, shapes }, deadEnds }: Imported): string {
  const customs = parts.filter(({ kind }) => kind === 'custom').length;
  const custom = customs ? ` and ${counted(customs, 'custom part')} of ${counted(Object.keys(shapes).length, 'shape')}` : '';
  const blind = deadEnds ? ` Left off, as nothing flows there: ${counted(deadEnds, 'dead end')}.` : '';
  return `${counted(parts.length - customs, 'straight')}${custom}.${blind}`;
}
