import { transformParts } from '../../../design/edits/transform.ts';
import type { Design } from '../../../design/types.ts';
import { type Placement, placePoint } from '../../../geometry/placement.ts';
import { marked } from '../../state/feedback.ts';
import type { Selection } from '../../state/selection.ts';
import { carryPumps } from './carry-pumps.ts';

/** Moves the selected parts, notes and probes as one. */
export function moveSelection(design: Design, selection: Selection, motion: Placement): Design {
  const outcome = transformParts(design, selection.parts, motion);
  const [notes, probes] = [new Set(selection.notes), new Set(selection.probes)];
  const moved = { ...outcome.design };
  if (notes.size > 0)
    moved.notes = design.notes.map((note, i) => (notes.has(i) ? { ...note, at: placePoint(motion, note.at) } : note));
  if (probes.size > 0)
    moved.probes = design.probes.map((probe, i) => (probes.has(i) ? placePoint(motion, probe) : probe));
  return marked({ ...outcome, design: carryPumps(moved, selection.parts) });
}
