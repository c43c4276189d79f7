import { type Pump, pumpsOf } from '../design/pumps.ts';
import { listNames } from '../base/wording.ts';
import type { Layout } from '../design/layout/types.ts';
import type { Design, Tubing } from '../design/types.ts';
import { flowDimension, formatQuantity } from '../design/quantities/units.ts';
import { InputError } from '../base/errors.ts';
import { METRES_PER_MICRON } from '../stokes/duct/duct.ts';
import { componentsOf } from './circuit/components.ts';
import type { Pumping } from './circuit/sources.ts';

/** Flows balance when their sum is within this share of their total size, which allows for the rounding of units. */
const BALANCE = 1e-9;

/** Hagen-Poiseuille, for unit viscosity: 128·length / (π·bore⁴). */
export const tubingResistance = ({ bore, length }: Tubing): number =>
  (128 * length) / (Math.PI * bore ** 4 * METRES_PER_MICRON ** 3);

/** The pressure at the pump's end of its tubing. */
export function pumpPressure(pump: Pump, portPressure: number, portFlow: number, viscosity: number): number {
  if (pump.kind === 'pressure') return pump.value;
  return portPressure + (pump.tubing ? viscosity * tubingResistance(pump.tubing) * portFlow : 0);
}

/** The error of `pumpPressure`, from that of the port's pressure. */
export const pumpPressureError = (pump: Pump, portError: number): number => (pump.kind === 'pressure' ? 0 : portError);

interface Attached {
  name: string;
  terminal: number;
  pump: Pump;
}

/** Turns a design's pumps into the circuit's sources. */
export function pumpingOf(design: Pick<Design, 'boundary' | 'fluid' | 'depth' | 'view'>, layout: Layout): Pumping {
  const { fluid, depth, view } = design;
  const components = componentsOf(layout);
  const byComponent = new Map<number, Attached[]>();
  for (const [name, pump] of pumpsOf(design)) {
    const terminal = layout.terminalOf.get(name);
    if (terminal === undefined) continue;
    const component = components.of[layout.terminals[terminal].element];
    if (!byComponent.has(component)) byComponent.set(component, []);
    byComponent.get(component)!.push({ name, terminal, pump });
  }
  const pumping: Pumping = {
    sources: [],
    bases: new Float64Array(components.count),
    failures: [],
    viscosity: fluid.viscosity,
  };
  for (const [component, pumps] of byComponent) {
    const fault = misplacedPump(pumps, layout, depth) ?? imbalance(pumps, { depth, view });
    if (fault) pumping.failures.push({ component, ...fault });
    else addSources(pumping, component, pumps);
  }
  return pumping;
}

export function refuseFailures({ failures }: Pumping): void {
  if (failures.length > 0) throw new InputError(failures[0].message);
}

function addSources({ sources, bases }: Pumping, component: number, pumps: readonly Attached[]): void {
  const given = pumps.flatMap(({ pump }) => (pump.kind === 'pressure' ? [pump.value] : []));
  bases[component] = given.reduce((least, each) => (Math.abs(each) < Math.abs(least) ? each : least), given[0] ?? 0);
  pumps.forEach(({ terminal, pump: { kind, value, tubing } }, i) => {
    if (kind === 'pressure') {
      const resistance = tubing ? tubingResistance(tubing) : 0;
      sources.push({ kind, terminal, component, pressure: value - bases[component], resistance, given: value });
    } else
      sources.push({ kind: i === 0 && given.length === 0 ? 'reference' : 'flow', terminal, component, flow: value });
  });
}

type Fault = { message: string; ports: string[] } | undefined;

function misplacedPump(pumps: readonly Attached[], { mates, terminals }: Layout, depth?: number): Fault {
  for (const { name, terminal, pump } of pumps) {
    if (mates[terminal] >= 0) {
      const mate = terminals[mates[terminal]].name;
      return { message: `${name} has a pump but is joined to ${mate}. Only an open port can take one.`, ports: [name] };
    }
    if (pump.tubing && depth === undefined) {
      return { message: `${name} has tubing, which needs a depth: planar flows are per unit depth.`, ports: [name] };
    }
  }
  return undefined;
}

function imbalance(pumps: readonly Attached[], { depth, view }: Pick<Design, 'depth' | 'view'>): Fault {
  let sum = 0;
  let size = 0;
  for (const { pump } of pumps) {
    if (pump.kind === 'pressure') return undefined;
    sum += pump.value;
    size += Math.abs(pump.value);
  }
  if (Math.abs(sum) <= BALANCE * size) return undefined;
  const ports = pumps.map(({ name }) => name);
  const unit = depth === undefined ? undefined : view?.units?.flow;
  const excess = formatQuantity(Math.abs(sum), flowDimension({ depth }), { unit, digits: 4 });
  const surplus = sum > 0 ? `${excess} more enters than leaves` : `${excess} more leaves than enters`;
  const subject = ports.length === 1 ? `The flow at ${ports[0]} cannot` : `The flows at ${listNames(ports)} do not`;
  const cure = `Add an ${sum > 0 ? 'outlet' : 'inlet'} by giving an open port a pressure${ports.length > 1 ? ', or make the flows sum to zero' : ''}.`;
  return { message: `${subject} balance: ${surplus}. ${cure}`, ports };
}
