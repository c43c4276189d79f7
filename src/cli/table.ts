import { layoutOf } from '../design/layout.ts';
import type { Design } from '../design/types.ts';
import { type Dimension, findUnit, flowDimension, formatNumber, toUnit, UNITS } from '../design/units.ts';
import { heldDigits } from '../network/digits.ts';
import type { SolveReport } from '../network/types.ts';

const MOST_DIGITS = 10;
const MILLIMETRES_PER_METRE = 1000;

/** Keeps users' text from moving the cursor or starting a line. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, '\ufffd');

/** The first `names` columns are set left, and the rest right. */
function columns(rows: readonly string[][], names: number): string {
  const widths = rows[0].map((_, column) => rows.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  const pad = (cell: string, column: number): string => (column < names ? cell.padEnd(widths[column]) : cell.padStart(widths[column]));
  return rows.map((row) => printable(row.map(pad).join('   ').trimEnd())).join('\n');
}

/** Writes values of one kind with only the digits that hold. */
function writerFor(values: readonly number[], error: number, convert: (value: number) => number): (value: number) => string {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return (value) => {
    const digits = Math.min(MOST_DIGITS, heldDigits(convert(value), error, convert(largest)));
    return digits > 0 ? formatNumber(convert(value), digits) : '0';
  };
}

function unitOf(design: Design, dimension: Dimension, chosen?: string): string {
  const usual = dimension === 'pressure' && design.depth === undefined ? 'Pa' : UNITS[dimension][0].symbol;
  return (chosen && findUnit(chosen, dimension)?.symbol) || usual;
}

export function writeTable(design: Design, report: SolveReport): string {
  const { ports, probes, errorEstimate, modelError, warnings } = report;
  const pressureUnit = unitOf(design, 'pressure', design.view?.units?.pressure);
  const flowUnit = unitOf(design, flowDimension(design), design.view?.units?.flow);
  const all = Object.values(ports);
  const pressure = writerFor(all.map((port) => port.pressure), errorEstimate, (value) => toUnit(value, 'pressure', pressureUnit));
  const flow = writerFor(all.map((port) => port.flow), errorEstimate, (value) => toUnit(value, flowDimension(design), flowUnit));
  const speed = writerFor(probes.flatMap(({ velocity }) => velocity), errorEstimate, (value) => value * MILLIMETRES_PER_METRE);

  const { terminalOf, mates } = layoutOf(design);
  const tubed = all.some((port) => port.pumpPressure !== undefined);
  const portRows = [...terminalOf].flatMap(([name, terminal]) => {
    if (mates[terminal] >= 0) return [];
    const [port, pump] = [ports[name], design.boundary[name]];
    const role = pump ? `${'flow' in pump ? 'flow' : 'pressure'} pump` : 'closed';
    const atPump = port.pumpPressure === undefined ? '' : pressure(port.pumpPressure);
    return [[name, role, pressure(port.pressure), flow(port.flow), ...(tubed ? [atPump] : [])]];
  });
  const portHeads = ['Port', '', `Pressure (${pressureUnit})`, `Inflow (${flowUnit})`, ...(tubed ? [`At the pump (${pressureUnit})`] : [])];
  const probeRows = probes.map((probe, i) => [design.probes[i].join(', '), pressure(probe.pressure), ...probe.velocity.map(speed)]);
  const probeHeads = ['Probe (µm)', `Pressure (${pressureUnit})`, 'Velocity x (mm/s)', 'Velocity y (mm/s)'];
  const model = modelError === undefined ? 'The model is planar: flows are per unit depth.' : modelLine(modelError);

  const blocks = [
    printable(design.name ?? ''),
    portRows.length > 0 ? columns([portHeads, ...portRows], 2) : 'The design has no open ports.',
    probes.length > 0 ? columns([probeHeads, ...probeRows], 1) : '',
    `Estimated error: ${errorEstimate.toExponential(0)} of the largest value. ${model}`,
    warnings.map(({ message }) => `Warning: ${printable(message)}`).join('\n'),
  ];
  return blocks.filter(Boolean).join('\n\n');
}

const modelLine = (error: number): string =>
  error > 0 ? `The model may lie ${formatNumber(100 * error, 1)}% from 3D flow.` : 'The model is exact for straight ducts.';
