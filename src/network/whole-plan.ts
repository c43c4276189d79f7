import type { Layout } from '../design/layout-types.ts';
import type { Design } from '../design/types.ts';
import { LoopIndex } from '../geometry/contact.ts';
import { pointText } from '../geometry/outline-loop.ts';
import type { Region } from '../geometry/region.ts';
import { InputError } from '../numerics/errors.ts';
import { joinLines } from '../stokes/arms.ts';
import { checkSize } from '../stokes/limits.ts';
import { planPart } from '../stokes/plan.ts';
import { checkSolvable } from '../stokes/solve.ts';
import type { PartPlan } from '../stokes/types.ts';
import { mergeElements } from './merge.ts';
import type { Pieces } from './pieces.ts';
import { blame, modelOf } from './plans.ts';
import type { Condition, Pumping } from './pumps.ts';

/** In one piece. Far above what the solver takes; it spares merging a huge drawing only to refuse it. */
const MOST_WHOLE_SEGMENTS = 2000;

/** A connected piece with flow in it, as one region. */
export interface WholePiece {
  piece: number;
  /** For messages. */
  place: string;
  elements: number[];
  /** The terminal at each of the region's ports. Port 0 is `anchor`'s. */
  terminals: number[];
  /** The pump whose pressure fixes the level, and whose port takes up the balance of the flows. */
  anchor: Condition;
  /** The other pressure pumps. Drive k sends a unit flow from the kth to the anchor. */
  free: Condition[];
  /** The weight of one more drive, which carries all the flow pumps' flows; 0 if they have none. */
  pumped: number;
  plan: PartPlan;
}

/** Throws an InputError, quickly, for a piece that is too large or that touches itself. */
export function planWhole(design: Design, layout: Layout, pieces: Pieces, pumping: Pumping, matchDuct: boolean): WholePiece[] {
  const members = Array.from({ length: pieces.count }, () => ({ elements: [] as number[], conditions: [] as Condition[] }));
  pieces.of.forEach((piece, element) => members[piece].elements.push(element));
  for (const condition of pumping.conditions) members[condition.piece].conditions.push(condition);
  return members.flatMap(({ elements, conditions }, piece) => {
    if (conditions.every(({ pressure, flow }) => !pressure && !flow)) return [];
    const place = `The piece that has "${layout.parts[layout.elements[elements[0]].part].part.id}"`;
    try {
      const { drives, ...ports } = drivesOf(layout, elements, conditions);
      const plan = planPart(mergedRegion(layout, elements, ports.terminals), modelOf(design), { drives, matchDuct });
      if (plan.task) checkSolvable(plan.task);
      return [{ piece, place, elements, ...ports, plan }];
    } catch (error) {
      return blame(place, error);
    }
  });
}

type Drives = Pick<WholePiece, 'terminals' | 'anchor' | 'free' | 'pumped'> & { drives: number[][] };

/** A closed port stays a port, with no flow, as a part's values do not depend on how it is cut off. */
function drivesOf(layout: Layout, elements: readonly number[], conditions: readonly Condition[]): Drives {
  const [anchor, ...free] = conditions.filter(({ pressure }) => pressure !== undefined);
  const forced = conditions.filter(({ pressure }) => pressure === undefined);
  const open = elements.flatMap((element) => {
    const { body, firstTerminal } = layout.elements[element];
    return body.ports.map((_, port) => firstTerminal + port).filter((terminal) => layout.mates[terminal] < 0);
  });
  const terminals = [...new Set([...[anchor, ...free, ...forced].map(({ terminal }) => terminal), ...open])];
  const inflows = free.map((_, k) => terminals.map((_, port): number => (port === k + 1 ? 1 : 0)));
  const pumped = forced.reduce((largest, { flow }) => Math.max(largest, Math.abs(flow!)), 0);
  if (pumped > 0) inflows.push(terminals.map((_, port) => (forced[port - free.length - 1]?.flow ?? 0) / pumped));
  const drives = inflows.map((flows) => flows.with(0, -flows.reduce((sum, flow) => sum + flow, 0)));
  return { terminals, anchor, free, pumped, drives };
}

function mergedRegion(layout: Layout, elements: readonly number[], terminals: readonly number[]): Region {
  if (elements.length > MOST_WHOLE_SEGMENTS) {
    const excess = `it has ${elements.length} straights and bodies, and the limit is ${MOST_WHOLE_SEGMENTS}`;
    throw new InputError(`It is too large to solve as one domain: ${excess}.`);
  }
  const region = mergeElements(layout, elements, terminals);
  // Each curve takes at least one panel.
  const { outer, holes } = joinLines(region);
  checkSize(outer.length + holes.flat().length, holes.length);
  const contact = new LoopIndex([outer, ...holes], 1e-9 * layout.terminals[terminals[0]].width).firstContact();
  if (contact) throw new InputError(`Its walls touch or cross at ${pointText(contact.at)}. Move the parts there apart.`);
  return region;
}
