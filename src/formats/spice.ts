import { type Pump, pumpsOf } from '../design/pumps.ts';
import { conductanceOf } from '../network/circuit/conductance.ts';
import { componentsOf } from '../network/circuit/components.ts';
import { pumpingOf, refuseFailures, tubingResistance } from '../network/pumping.ts';
import type { SolvedNetwork } from '../network/types.ts';
import { InputError } from '../base/errors.ts';

type Circuit = Pick<SolvedNetwork, 'design' | 'layout' | 'responses'>;

/**
 * The flow that an ampere stands for, in SI. In m³/s a channel's conductance would be below what SPICE takes for zero.
 */
const ampereOf = (depth?: number): { size: number; name: string } =>
  depth === undefined ? { size: 1e-6, name: '1 mm^2/s' } : { size: 1e-9, name: '1 uL/s' };

/** Users' text appears only in comments, as a JSON string in printable ASCII: it cannot end the line or continue it. */
const quoted = (text: string): string =>
  JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

const spiceNumber = (value: number): string => String(Number(value.toPrecision(15)));

/** A resistor network whose node voltages are the pressures in Pa. */
export function writeSpice(circuit: Circuit): string {
  const { design, layout } = circuit;
  const nodes = nodeNames(circuit);
  return [
    'Runnel netlist',
    ...(design.name ? [`* Design ${quoted(design.name)}`] : []),
    `* 1 V stands for 1 Pa, and 1 A for ${ampereOf(design.depth).name}. A resistor between two ports of a junction may be negative.`,
    '',
    ...[...layout.terminalOf].map(([name, terminal]) => `* Port ${quoted(name)} is node ${nodes[terminal]}`),
    '',
    ...layout.elements.flatMap((_, element) => elementLines(circuit, nodes, element)),
    '',
    ...pumpsOf(design).flatMap(([name, pump]) => pumpLines(circuit, nodes, name, pump)),
    ...referenceLines(circuit, nodes),
    '',
    '.op',
    '.end',
    '',
  ].join('\n');
}

/** By terminal. A node is named after a port where that is safe; such names have an underscore, and no others do. */
function nodeNames({ layout: { terminals, mates } }: Circuit): string[] {
  const taken = new Set<string>();
  const nodes: string[] = [];
  terminals.forEach(({ name }, terminal) => {
    const plain = name.toLowerCase().replace(/[. -]/g, '_');
    const usable = /^[a-z][a-z0-9_]{0,40}$/.test(plain) && !taken.has(plain);
    taken.add(plain);
    nodes.push(nodes[mates[terminal]] ?? (usable ? plain : `n${terminal}`));
  });
  return nodes;
}

const ohms = ({ design }: Circuit, resistance: number): string =>
  spiceNumber(resistance * design.fluid.viscosity * ampereOf(design.depth).size);

/**
 * A conductance block is symmetric and its rows sum to zero, so one resistor between each pair of ports makes it
 * exactly.
 */
function elementLines(circuit: Circuit, nodes: readonly string[], element: number): string[] {
  const { part, body, key, firstTerminal } = circuit.layout.elements[element];
  const {
    part: { id, kind },
    firstElement,
  } = circuit.layout.parts[part];
  const response = circuit.responses.get(key);
  if (!response) throw new InputError(`Part "${id}" has not been solved, so it has no resistances.`);
  const block = conductanceOf(response);
  const n = body.ports.length;
  const lines = element === firstElement ? [`* Part ${quoted(id)}, ${kind}`] : [];
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      const resistance = -1 / block[i * n + j];
      const ends = `${nodes[firstTerminal + i]} ${nodes[firstTerminal + j]}`;
      if (Number.isFinite(resistance)) lines.push(`R${element}_${i}_${j} ${ends} ${ohms(circuit, resistance)}`);
    }
  }
  return lines;
}

function pumpLines(circuit: Circuit, nodes: readonly string[], name: string, pump: Pump): string[] {
  const terminal = circuit.layout.terminalOf.get(name)!;
  const node = pump.tubing ? `pump${terminal}` : nodes[terminal];
  const source =
    pump.kind === 'pressure'
      ? `V${terminal} ${node} 0 DC ${spiceNumber(pump.value)}`
      : `I${terminal} 0 ${node} DC ${spiceNumber(pump.value / ampereOf(circuit.design.depth).size)}`;
  const tubing = pump.tubing
    ? [`Rtubing${terminal} ${node} ${nodes[terminal]} ${ohms(circuit, tubingResistance(pump.tubing))}`]
    : [];
  return [`* Pump at ${quoted(name)}`, source, ...tubing];
}

/**
 * SPICE needs a path to ground from every node. A component with no given pressure gets one where the solver puts its
 * zero.
 */
function referenceLines({ design, layout }: Circuit, nodes: readonly string[]): string[] {
  const components = componentsOf(layout);
  const pumping = pumpingOf(design, layout);
  refuseFailures(pumping);
  const { sources } = pumping;
  const zeros = sources.filter(({ kind }) => kind === 'reference').map(({ terminal }) => terminal);
  const grounded = new Set(sources.map(({ component }) => component));
  layout.elements.forEach(({ firstTerminal }, element) => {
    if (!grounded.has(components.of[element])) zeros.push(firstTerminal);
    grounded.add(components.of[element]);
  });
  return zeros.flatMap((terminal) => [
    '* The zero of pressure in a piece that is given none',
    `Vzero${terminal} ${nodes[terminal]} 0 DC 0`,
  ]);
}
