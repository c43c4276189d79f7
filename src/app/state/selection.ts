import type { Layout } from '../../design/layout/types.ts';
import type { Design, Part } from '../../design/types.ts';

export interface Selection {
  /** By id. */
  parts: ReadonlySet<string>;
  /** By place in the design's lists. */
  notes: readonly number[];
  probes: readonly number[];
  /** A port, as `part.port`. */
  port: string | null;
}

export const NOTHING: Selection = { parts: new Set(), notes: [], probes: [], port: null };

export const itemCount = ({ parts, notes, probes }: Selection): number => parts.size + notes.length + probes.length;

let places = new Map<string, number>();
let placesOf: readonly Part[] = [];

/**
 * Where a part is in the list, or −1. Most edits keep the order, so the last table is tried before a new one is made.
 */
export function partIndex(parts: readonly Part[], id: string): number {
  const known = places.get(id) ?? -1;
  if (parts[known]?.id === id) return known;
  if (placesOf === parts) return -1;
  places = new Map(parts.map((part, index) => [part.id, index]));
  placesOf = parts;
  return places.get(id) ?? -1;
}

/** The selection less whatever the design no longer has; the same object if it has it all. */
export function surviving(selection: Selection, design: Design, layout: Layout): Selection {
  const kept: Selection = {
    parts: new Set([...selection.parts].filter((id) => partIndex(design.parts, id) >= 0)),
    notes: selection.notes.filter((index) => index < design.notes.length),
    probes: selection.probes.filter((index) => index < design.probes.length),
    port: selection.port !== null && layout.terminalOf.has(selection.port) ? selection.port : null,
  };
  return itemCount(kept) === itemCount(selection) && kept.port === selection.port ? selection : kept;
}
