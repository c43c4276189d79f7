import type { Layout } from '../../design/layout/types.ts';
import type { Design } from '../../design/types.ts';
import { LoopIndex } from '../../geometry/curves/contact.ts';
import { pointText } from '../../geometry/regions/outline-loop.ts';
import type { Region } from '../../geometry/regions/region.ts';
import { InputError } from '../../base/errors.ts';
import { joinLines } from '../../stokes/core/arms.ts';
import { checkSize } from '../../bie/limits.ts';
import { planPart } from '../../stokes/core/plan.ts';
import { checkSolvable } from '../../stokes/core/solve.ts';
import type { PartPlan } from '../../stokes/types.ts';
import { mergeElements } from '../../design/layout/merge.ts';
import { componentsOf } from '../circuit/components.ts';
import { blame, modelOf } from '../plans.ts';
import { type FlowSource, type Pumping, type Source, type Tie, tieOf } from '../circuit/sources.ts';

/** In one component. Far above what the solver takes; it spares merging a huge drawing only to refuse it. */
const MOST_WHOLE_SEGMENTS = 2000;

/** A source that fixes the pressure at its terminal. */
type TiedTerminal = Tie & { terminal: number };

/** A connected component with flow in it, as one region. */
export interface WholeComponent {
  component: number;
  /** For messages. */
  place: string;
  elements: number[];
  /** The terminal at each of the region's ports. Port 0 is `anchor`'s. */
  terminals: number[];
  /** The pump whose pressure fixes the level, and whose port takes up the balance of the flows. */
  anchor: TiedTerminal;
  /** The other pressure pumps. Drive k sends a unit flow from the kth to the anchor. */
  free: TiedTerminal[];
  /** The weight of one more drive, which carries all the flow pumps' flows; 0 if they have none. */
  pumped: number;
  plan: PartPlan;
}

/** Throws an InputError, quickly, for a component that is too large or that touches itself. */
export function planWhole(design: Design, layout: Layout, pumping: Pumping, matchDuct: boolean): WholeComponent[] {
  const components = componentsOf(layout);
  const members = Array.from({ length: components.count }, () => ({
    elements: [] as number[],
    sources: [] as Source[],
  }));
  components.of.forEach((component, element) => members[component].elements.push(element));
  for (const source of pumping.sources) members[source.component].sources.push(source);
  return members.flatMap(({ elements, sources }, component) => {
    if (sources.every((source) => (source.kind === 'pressure' ? source.pressure : source.flow) === 0)) return [];
    const place = `The piece that has "${layout.parts[layout.elements[elements[0]].part].part.id}"`;
    try {
      const { drives, ...ports } = drivesOf(layout, elements, sources);
      const plan = planPart(
        mergedRegion(layout, elements, ports.terminals),
        modelOf(design, layout.elements[elements[0]]),
        { drives, matchDuct },
      );
      if (plan.task) checkSolvable(plan.task);
      return [{ component, place, elements, ...ports, plan }];
    } catch (error) {
      return blame(place, error);
    }
  });
}

type Drives = Pick<WholeComponent, 'terminals' | 'anchor' | 'free' | 'pumped'> & { drives: number[][] };

/** A closed port stays a port, with no flow, as a part's values do not depend on how it is cut off. */
function drivesOf(layout: Layout, elements: readonly number[], sources: readonly Source[]): Drives {
  const [anchor, ...free] = sources.flatMap((source): TiedTerminal[] => {
    const tie = tieOf(source);
    return tie ? [{ ...tie, terminal: source.terminal }] : [];
  });
  const forced = sources.filter((source): source is FlowSource => source.kind === 'flow');
  const open = elements.flatMap((element) => {
    const { body, firstTerminal } = layout.elements[element];
    return body.ports.map((_, port) => firstTerminal + port).filter((terminal) => layout.mates[terminal] < 0);
  });
  const terminals = [...new Set([...[anchor, ...free, ...forced].map(({ terminal }) => terminal), ...open])];
  const inflows = free.map((_, k) => terminals.map((_, port): number => (port === k + 1 ? 1 : 0)));
  const pumped = forced.reduce((largest, { flow }) => Math.max(largest, Math.abs(flow)), 0);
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
  if (contact)
    throw new InputError(`Its walls touch or cross at ${pointText(contact.at)}. Move the parts there apart.`);
  return region;
}
