// Stokes flow leaves out inertia. What it would add at each feature is about ρU², which counts here as a spurious
// pressure.
import type { Element, Layout } from '../../design/layout/types.ts';
import type { Design } from '../../design/types.ts';
import { throatsOf } from '../../geometry/regions/channels.ts';
import { weakMemo } from '../../base/memo.ts';
import type { Body } from '../../parts/types.ts';
import { reynoldsNumber, sectionArea } from '../channel-flow.ts';
import type { NetworkSolution } from '../types.ts';

/** The kinetic energy that developed flow carries, in ρU²: 0.77 in planar flow, and at most this in a square duct. */
const KINETIC = 1.08;
/**
 * What a turn or a jet loses, in ρU², once its Reynolds number is above `FULL_LOSS`. Below that it falls in proportion.
 */
const [LOSS, FULL_LOSS] = [1, 30];
/** The share of a passing stream's momentum that can press on a junction's port. */
const DEFLECTED = 0.5;

const throatsIn = weakMemo(({ region }: Body) => throatsOf(region));

/** A plain rectangle. Developed flow in it is the same with inertia. */
const isStraight = ({ region: { outer, holes } }: Body): boolean =>
  holes.length === 0 && outer.length === 4 && outer.every(({ kind }) => kind === 'line');

/**
 * In m²/s². To first order, inertia only trades pressure for speed between the ends. Losses come at the second order.
 */
function acrossTwoPorts({ fluid }: Design, { body, depth }: Element, flow: number): number {
  const squaredSpeed = (width: number): number => (flow / sectionArea(width, depth)) ** 2;
  const [throat] = throatsIn(body);
  const loss = LOSS * Math.min(1, reynoldsNumber(fluid, flow, throat, depth) / FULL_LOSS);
  return (
    KINETIC * Math.abs(squaredSpeed(body.ports[0].width) - squaredSpeed(body.ports[1].width)) +
    loss * squaredSpeed(throat)
  );
}

/**
 * By port, in m²/s². Each has its own stream's kinetic energy, or else the push of the strongest stream, spread over
 * its section.
 */
function atJunctionPorts({ body, depth }: Element, flows: Float64Array): number[] {
  const areas = throatsIn(body).map((throat) => sectionArea(throat, depth));
  const speeds = areas.map((area, port) => Math.abs(flows[port]) / area);
  const fastest = Math.max(...speeds);
  const momentum = Math.max(...speeds.map((speed, port) => speed ** 2 * areas[port]));
  return speeds.map((speed, port) =>
    Math.max(KINETIC * speed ** 2, DEFLECTED * Math.min(fastest ** 2, momentum / areas[port])),
  );
}

/** In Pa, by terminal. */
export function spuriousFromInertia(
  design: Design,
  { elements, terminals }: Layout,
  { flows }: NetworkSolution,
): Float64Array {
  const spurious = new Float64Array(flows.length);
  for (const element of elements) {
    const { body, firstTerminal } = element;
    const own = flows.subarray(firstTerminal, firstTerminal + body.ports.length);
    if (isStraight(body) || !own.some(Boolean)) continue;
    if (own.length > 2) spurious.set(atJunctionPorts(element, own), firstTerminal);
    else spurious.fill(acrossTwoPorts(design, element, own[0]) / 2, firstTerminal, firstTerminal + 2);
  }
  // The fluid in a well is at rest.
  terminals.forEach(({ pool, width, element }, terminal) => {
    if (pool && flows[terminal])
      spurious[terminal] += KINETIC * (flows[terminal] / sectionArea(width, elements[element].depth)) ** 2;
  });
  return spurious.map((value) => design.fluid.density * value);
}
