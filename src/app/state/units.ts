import { useShallow } from 'zustand/react/shallow';
import { type EditorState, useEditor } from './editor.ts';

export interface DisplayUnits {
  length: string;
  pressure: string;
  /** Per unit depth in a planar design. */
  flow: string;
  stress: string;
}

export function displayUnits({ design, view: { units } }: Pick<EditorState, 'design' | 'view'>): DisplayUnits {
  const planar = design.depth === undefined;
  return {
    length: units.length ?? 'µm',
    pressure: units.pressure ?? (planar ? 'Pa' : 'mbar'),
    flow: planar ? 'mm²/s' : (units.flow ?? 'µL/min'),
    stress: units.stress ?? 'Pa',
  };
}

export const useDisplayUnits = (): DisplayUnits => useEditor(useShallow(displayUnits));
