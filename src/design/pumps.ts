import type { Design, PumpEntry, Tubing } from './types.ts';

/** What drives a port. Its `value` is in SI. */
export type Pump = PressurePump | FlowPump;

/** Holds a pressure at the far end of its tubing, or else at the port. */
interface PressurePump {
  kind: 'pressure';
  value: number;
  tubing?: Tubing;
}

/** Sends a flow into the chip, or draws one out if it is negative. */
interface FlowPump {
  kind: 'flow';
  value: number;
  tubing?: Tubing;
}

export function pumpOf(entry: PumpEntry): Pump {
  const tubing = entry.tubing && { tubing: entry.tubing };
  return 'pressure' in entry
    ? { kind: 'pressure', value: entry.pressure, ...tubing }
    : { kind: 'flow', value: entry.flow, ...tubing };
}

export function entryOf({ kind, value, tubing }: Pump): PumpEntry {
  return { ...(kind === 'flow' ? { flow: value } : { pressure: value }), ...(tubing && { tubing }) };
}

/** Undefined for a port without a pump. */
export const pumpAt = ({ boundary }: Pick<Design, 'boundary'>, port: string): Pump | undefined =>
  Object.hasOwn(boundary, port) ? pumpOf(boundary[port]) : undefined;

/** Every pump with its port's name, in the file's order. */
export const pumpsOf = ({ boundary }: Pick<Design, 'boundary'>): [port: string, pump: Pump][] =>
  Object.entries(boundary).map(([port, entry]) => [port, pumpOf(entry)]);
