import { formatNumber } from '../../../design/units.ts';
import { pumpPressure } from '../../../network/pumps.ts';
import { type PieceReading, shareAt } from '../../../network/readings.ts';
import type { NetworkSolution } from '../../../network/types.ts';
import { unitSize } from '../../results/format.ts';
import type { Answer } from '../../results/store.ts';
import type { DisplayUnits } from '../../store/units.ts';
import { heldNumber, scalesOf } from './figures.ts';

export interface Column {
  title: string;
  unit: string;
  about: string;
  /** Set apart from the full answer. */
  estimated?: boolean;
  /** By terminal, in `unit`. NaN where there is none. */
  value(terminal: number): number;
  text(terminal: number): string;
  /** Printed small, after the number. */
  aside?(terminal: number): string;
}

const SHARE_DIGITS = 4;
const ESTIMATE_DIGITS = 4;
/** A smaller difference from the resistor estimate is not worth a mention. */
const LEAST_DIFFERENCE = 5e-4;

export function portColumns(answer: Answer, units: DisplayUnits, pieces: readonly PieceReading[], resistors?: NetworkSolution): Column[] {
  const { design, layout, solution, estimate } = answer;
  const measured = (
    kind: 'flow' | 'pressure',
    read: (terminal: number) => number,
    most?: number,
  ): Pick<Column, 'unit' | 'value' | 'text'> => {
    const size = unitSize(units[kind]);
    const value = (terminal: number): number => read(terminal) / size;
    return { unit: units[kind], value, text: (terminal) => heldNumber(value(terminal), estimate, scalesOf(answer)[kind] / size, most) };
  };
  const compared = (kind: 'flow' | 'pressure'): Column => ({
    title: `Resistor ${kind}`,
    about: 'What a resistor calculator gives: each channel a straight duct along its centre line, and junctions free.',
    estimated: true,
    ...measured(kind, (terminal) => resistors?.[`${kind}s`][terminal] ?? NaN, ESTIMATE_DIGITS),
    aside: (terminal) =>
      difference(resistors?.[`${kind}s`][terminal], solution[`${kind}s`][terminal], estimate.total * scalesOf(answer)[kind]),
  });
  const throughflow = (terminal: number): number => pieces[solution.pieces[layout.terminals[terminal].element]].throughflow;
  const share = (terminal: number): number => shareAt(layout, solution, pieces, terminal);
  const atPump = (terminal: number): number => {
    const { name } = layout.terminals[terminal];
    if (!Object.hasOwn(design.boundary, name)) return NaN;
    return pumpPressure(design.boundary[name], solution.pressures[terminal], solution.flows[terminal], design.fluid.viscosity);
  };
  const hasTubing = Object.values(design.boundary).some(({ tubing }) => tubing);
  return [
    { title: 'Flow in', about: 'Positive into the part, negative out of it.', ...measured('flow', (terminal) => solution.flows[terminal]) },
    {
      title: 'Share',
      unit: '%',
      about: 'Of all that flows through this connected piece.',
      value: share,
      text: (terminal) => heldNumber(share(terminal), estimate, (100 * scalesOf(answer).flow) / throughflow(terminal), SHARE_DIGITS),
    },
    { title: 'Pressure', about: 'At the port.', ...measured('pressure', (terminal) => solution.pressures[terminal]) },
    ...(hasTubing ? [{ title: 'At pump', about: "The pressure at the pump's end of the tubing.", ...measured('pressure', atPump) }] : []),
    compared('flow'),
    compared('pressure'),
  ];
}

/** Such as "+3.2%". Empty where the full answer's own `error` could account for it. */
function difference(estimated: number | undefined, full: number, error: number): string {
  const gap = (estimated ?? NaN) - full;
  if (!(Math.abs(full) > error && Math.abs(gap) > Math.max(error, LEAST_DIFFERENCE * Math.abs(full)))) return '';
  return `${gap / full > 0 ? '+' : '−'}${formatNumber(Math.abs((100 * gap) / full), 2)}%`;
}
