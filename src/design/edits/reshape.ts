import type { Placement } from '../../geometry/placement.ts';
import { placePort, type Port } from '../../geometry/regions/region.ts';
import { InputError } from '../../base/errors.ts';
import { dockingOf } from '../../parts/building/builder.ts';
import { partGeometry } from '../../parts/geometry.ts';
import { completeParams, defaultParams, kindOf } from '../../parts/kinds.ts';
import type { PartParams } from '../../parts/types.ts';
import { readField } from '../file/parts.ts';
import { gapBetween, skewBetween } from '../layout/joints.ts';
import type { Layout, Terminal } from '../layout/types.ts';
import { layoutOf } from '../layout/layout.ts';
import { partById } from '../parameter-values.ts';
import { placementOf } from '../layout/place.ts';
import type { Design, Part } from '../types.ts';
import { idMaker } from './create.ts';
import { moveWithRoutes, routesAt } from './follow.ts';
import { neighboursOf, ownerOf, portTerminals } from './neighbours.ts';
import { openedJoints, type Outcome } from './outcome.ts';
import { withoutOrphans } from './remove.ts';
import { reroute } from './route.ts';
import { isRoute } from './routing/fit.ts';
import { placePart, tidySize } from './tidy.ts';

/** A joint between the changed part and a part that cannot stretch. */
interface RigidJoint {
  /** The changed part's port, as it now is. */
  port: Port;
  mate: Terminal;
  neighbour: number;
}

const portsOfPart = (design: Design, part: Part): Port[] =>
  partGeometry(part, design.shapes).ports.map((port) => placePort(placementOf(part), port));
const inPlace = (a: Port, b: Port): boolean => gapBetween(a, b) < 1e-9 * a.width && skewBetween(a, b) < 1e-9;

function rigidJoints(design: Design, before: Layout, index: number, part: Part): RigidJoint[] {
  const ports = new Map(portsOfPart(design, part).map((port) => [`${part.id}.${port.name}`, port]));
  return portTerminals(before, index).flatMap((terminal) => {
    const [mate, port] = [before.mates[terminal], ports.get(before.terminals[terminal].name)];
    const neighbour = mate < 0 ? index : ownerOf(before, mate);
    return port && neighbour !== index && !isRoute(design.parts[neighbour])
      ? [{ port, mate: before.terminals[mate], neighbour }]
      : [];
  });
}

/**
 * Claims every part that must move with `start`: all that it reaches without passing a routed channel or a claimed
 * part.
 */
function claimGroup(layout: Layout, start: number, claimed: Set<number>): number[] {
  const group: number[] = [];
  const claim = (index: number): void => {
    if (claimed.has(index) || isRoute(layout.parts[index].part)) return;
    claimed.add(index);
    group.push(index);
  };
  claim(start);
  for (const index of group) neighboursOf(layout, index).forEach(claim);
  return group;
}

/** A taper that stands on `port` and ends at another width. */
function taperFrom(design: Design, id: string, port: Port, endWidth: number): Part {
  const [start, end] = [tidySize(port.width), tidySize(endWidth)];
  const params = {
    ...defaultParams('taper', start),
    endWidth: end,
    length: Math.max(start, end),
    endArm: defaultParams('taper', end).arm,
  };
  const taper: Part = { id, kind: 'taper', at: [0, 0], angle: 0, flip: false, params };
  return placePart(taper, dockingOf(portsOfPart(design, taper)[0], port));
}

/**
 * Where widths differ, a neighbouring taper adapts or a new one is put in. Each joint's `port` becomes what its mate
 * must meet.
 */
function bridgeWidths(design: Design, parts: Part[], joints: RigidJoint[], mayAdd: boolean): Part[] {
  const tapers: Part[] = [];
  let freshId: ReturnType<typeof idMaker> | undefined;
  for (const joint of joints) {
    const { port, mate, neighbour } = joint;
    if (Math.abs(port.width - mate.width) < 1e-9 * port.width) continue;
    const other = parts[neighbour];
    if (other.kind === 'taper') {
      const field = mate.name === `${other.id}.in` ? 'width' : 'endWidth';
      parts[neighbour] = {
        ...other,
        params: { ...completeParams(other.kind, other.params), [field]: tidySize(port.width) },
      };
    } else if (mayAdd) {
      tapers.push(taperFrom(design, (freshId ??= idMaker(design))('taper'), port, mate.width));
      joint.port = portsOfPart(design, tapers.at(-1)!)[1];
    }
  }
  return tapers;
}

/**
 * The first joint stays where it is. The groups at the others move to meet their ports, unless a loop ties them to an
 * earlier one.
 */
function rejoin(design: Design, index: number, part: Part, mayAddTapers: boolean): Outcome {
  const before = layoutOf(design);
  const parts = design.parts.slice();
  const joints = rigidJoints(design, before, index, part);
  const tapers = bridgeWidths(design, parts, joints, mayAddTapers);
  const shift =
    joints.length && !inPlace(joints[0].port, joints[0].mate) ? dockingOf(joints[0].port, joints[0].mate) : undefined;
  const [placed, ...added] = [part, ...tapers].map((each) => (shift ? placePart(each, shift) : each));
  parts[index] = placed;
  const targets = joints.map(({ port }) => (shift ? placePort(shift, port) : port));
  const [motions, claimed] = [new Map<number, Placement>(), new Set([index])];
  if (joints.some(({ mate }, i) => i > 0 && !inPlace(mate, targets[i]))) {
    joints.forEach(({ mate, neighbour }, i) => {
      const [group, motion] = [claimGroup(before, neighbour, claimed), dockingOf(mate, targets[i])];
      if (i > 0 && !inPlace(mate, targets[i])) for (const member of group) motions.set(member, motion);
    });
  }
  const routes = routesAt(before, [index, ...motions.keys()]).filter((route) => route !== index);
  const next = withoutOrphans(
    moveWithRoutes({ ...design, parts: parts.concat(added) }, before, motions, routes),
    before,
  );
  const watched = [index, ...routes].flatMap((each) => portTerminals(before, each));
  return { design: next, opened: openedJoints(before, watched, next), added: added.map(({ id }) => id) };
}

/** Puts another part, with the same id, in a part's place, and keeps the joints of the ports that both have. */
export function replacePart(design: Design, index: number, part: Part): Outcome {
  const outcome = rejoin(design, index, part, true);
  return outcome.added.length && outcome.opened.length ? rejoin(design, index, part, false) : outcome;
}

/**
 * Changes one of a part's fields. Neighbours move, routed channels stretch and tapers bridge widths, so that its joints
 * hold.
 */
export function setField(design: Design, id: string, field: string, value: PartParams[string]): Outcome {
  const part = partById(design, id);
  const { fields } = kindOf(part.kind);
  if (!Object.hasOwn(fields, field)) throw new InputError(`Part "${id}" has no field "${field}".`);
  if (part.params[field] === value) return { design, opened: [], added: [] };
  const params = {
    ...completeParams(part.kind, part.params),
    [field]: readField(value, `Part "${id}": ${field}`, fields[field]),
  };
  partGeometry({ ...part, params }, design.shapes);
  if (isRoute(part) && field === 'radius')
    return { design: reroute(design, part, { radius: params.radius as number }), opened: [], added: [] };
  return replacePart(design, design.parts.indexOf(part), { ...part, params });
}
