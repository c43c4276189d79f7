import type { Design } from '../../design/types.ts';
import { flowDimension, formatQuantity } from '../../design/units.ts';
import { weakMemo } from '../../parts/memo.ts';
import { formatResult, speedUnit } from '../results/format.ts';
import type { Sample } from '../results/live.ts';
import { type Answer, portReading } from '../results/store.ts';
import type { DisplayUnits } from '../store/units.ts';
import { pumpOn } from '../tools/pumps.ts';

const largestIn = (values: Float64Array): number => values.reduce((most, value) => (Math.abs(value) > most ? Math.abs(value) : most), 0);

const largestOf = weakMemo(({ solution }: Answer) => ({ pressure: largestIn(solution.pressures), flow: largestIn(solution.flows) }));

const resultText = (answer: Answer, quantity: 'pressure' | 'flow', value: number, units: DisplayUnits): string =>
  formatResult(value, units[quantity], answer.estimate, largestOf(answer)[quantity]);

export interface PortText {
  /** Its size, without its direction. Missing while unknown. */
  flow?: string;
  pressure?: string;
  /** 1 into the device, −1 out of it, 0 at rest or unknown. */
  direction: number;
}

/** What a pump imposes is shown as it was typed, and the rest as it was solved. */
export function portText(design: Design, answer: Answer | null, port: string, units: DisplayUnits): PortText {
  const pump = pumpOn(design, port);
  // The last answer may be of the other model, whose flows have another dimension.
  const reading = answer && flowDimension(answer.design) === flowDimension(design) ? portReading(answer, port) : null;
  const text: PortText = { direction: 0 };
  if (answer && reading) {
    text.pressure = resultText(answer, 'pressure', reading.pressure, units);
    text.flow = resultText(answer, 'flow', Math.abs(reading.flow), units);
    text.direction = parseFloat(text.flow) === 0 ? 0 : Math.sign(reading.flow);
  }
  if (pump && 'flow' in pump) {
    text.flow = formatQuantity(Math.abs(pump.flow), flowDimension(design), { unit: units.flow, digits: 4 });
    text.direction = Math.sign(pump.flow);
  } else if (pump && !pump.tubing) text.pressure = formatQuantity(pump.pressure, 'pressure', { unit: units.pressure, digits: 4 });
  return text;
}

export const probeText = (sample: Sample | null | undefined, answer: Answer | null, units: DisplayUnits): string[] =>
  sample && answer
    ? [formatResult(sample.speed, speedUnit(sample.speed), answer.estimate), resultText(answer, 'pressure', sample.pressure, units)]
    : ['No reading'];
