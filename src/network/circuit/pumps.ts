import { listNames } from '../../base/wording.ts';
import type { Layout } from '../../design/layout/types.ts';
import type { Design, Pump, Tubing } from '../../design/types.ts';
import { flowDimension, formatQuantity } from '../../design/quantities/units.ts';
import { InputError } from '../../base/errors.ts';
import { METRES_PER_MICRON } from '../../stokes/duct/duct.ts';
import type { Components } from './components.ts';
import type { NetworkSolution } from '../types.ts';

/** Flows balance when their sum is within this share of their total size, which allows for the rounding of units. */
const BALANCE = 1e-9;

/** Hagen-Poiseuille, for unit viscosity: 128·length / (π·bore⁴). */
export const tubingResistance = ({ bore, length }: Tubing): number =>
  (128 * length) / (Math.PI * bore ** 4 * METRES_PER_MICRON ** 3);

/** The pressure at the pump's end of its tubing. */
export function pumpPressure(pump: Pump, portPressure: number, portFlow: number, viscosity: number): number {
  if ('pressure' in pump) return pump.pressure;
  return portPressure + (pump.tubing ? viscosity * tubingResistance(pump.tubing) * portFlow : 0);
}

/** The error of `pumpPressure`, from that of the port's pressure. */
export const pumpPressureError = (pump: Pump, portError: number): number => ('pressure' in pump ? 0 : portError);

/** A pump as a solver sees it. In every component that has conditions, at least one gives a pressure. */
export interface Condition {
  terminal: number;
  component: number;
  /** Less its component's base pressure. Without it, `flow` is the condition. */
  pressure?: number;
  /** Of the tubing behind a given pressure, for unit viscosity; otherwise 0. */
  resistance: number;
  /** The port's values, where the pump sets them. */
  flow?: number;
  portPressure?: number;
}

export interface Pumping {
  conditions: Condition[];
  /** By component: the given pressure nearest zero. Solving for the rest keeps the digits that a large offset would take. */
  bases: Float64Array;
  failures: NetworkSolution['failures'];
}

interface Attached {
  name: string;
  terminal: number;
  pump: Pump;
}

export function pumpingOf(
  { boundary, depth, view }: Pick<Design, 'boundary' | 'depth' | 'view'>,
  layout: Layout,
  components: Components,
): Pumping {
  const byComponent = new Map<number, Attached[]>();
  for (const [name, pump] of Object.entries(boundary)) {
    const terminal = layout.terminalOf.get(name);
    if (terminal === undefined) continue;
    const component = components.of[layout.terminals[terminal].element];
    if (!byComponent.has(component)) byComponent.set(component, []);
    byComponent.get(component)!.push({ name, terminal, pump });
  }
  const pumping: Pumping = { conditions: [], bases: new Float64Array(components.count), failures: [] };
  for (const [component, pumps] of byComponent) {
    const fault = misplacedPump(pumps, layout, depth) ?? imbalance(pumps, { depth, view });
    if (fault) pumping.failures.push({ component, ...fault });
    else addConditions(pumping, component, pumps);
  }
  return pumping;
}

export function refuseFailures({ failures }: Pumping): void {
  if (failures.length > 0) throw new InputError(failures[0].message);
}

function addConditions({ conditions, bases }: Pumping, component: number, pumps: readonly Attached[]): void {
  const given = pumps.flatMap(({ pump }) => ('pressure' in pump ? [pump.pressure] : []));
  bases[component] = given.reduce((least, each) => (Math.abs(each) < Math.abs(least) ? each : least), given[0] ?? 0);
  pumps.forEach(({ terminal, pump }, i) => {
    if ('pressure' in pump) {
      const resistance = pump.tubing ? tubingResistance(pump.tubing) : 0;
      const portPressure = resistance ? undefined : pump.pressure;
      conditions.push({ terminal, component, pressure: pump.pressure - bases[component], resistance, portPressure });
    } else {
      conditions.push({
        terminal,
        component,
        pressure: i === 0 && given.length === 0 ? 0 : undefined,
        resistance: 0,
        flow: pump.flow,
      });
    }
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
    if ('pressure' in pump) return undefined;
    sum += pump.flow;
    size += Math.abs(pump.flow);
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
