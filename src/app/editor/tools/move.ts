import { duplicateParts } from '../../../design/edits/clipboard.ts';
import { createSnapper } from '../../../design/edits/snap.ts';
import { transformParts } from '../../../design/edits/transform.ts';
import type { Design } from '../../../design/types.ts';
import { type Placement, placement, placePoint } from '../../../geometry/placement.ts';
import { type Point, subtract } from '../../../geometry/point.ts';
import { useEditor } from '../../state/editor.ts';
import { marked, show } from '../../state/feedback.ts';
import type { Selection } from '../../state/selection.ts';
import { carryPumps } from './carry-pumps.ts';
import { roundPoint } from '../../viewport/steps.ts';
import type { Drag, Pointer } from './tool.ts';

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

const alongAxis = ([x, y]: Point): Point => (Math.abs(x) > Math.abs(y) ? [x, 0] : [0, y]);

/** With Alt, a copy moves and the original stays. */
export function moveDrag(start: Pointer): Drag {
  const { beginGesture, updateGesture, select } = useEditor.getState();
  beginGesture();
  if (start.alt) {
    const { design, selection } = useEditor.getState();
    const copy = duplicateParts(design, selection.parts, [0, 0]);
    if (updateGesture(() => copy.design)) select({ parts: new Set(copy.ids) });
  }
  const { design, selection } = useEditor.getState();
  const snapper = createSnapper(design, selection.parts);
  return {
    move({ world, reach, shift, free }) {
      const step = roundPoint(subtract(world, start.world), useEditor.getState().camera.scale);
      const offset = shift ? alongAxis(step) : step;
      const { motion, target, mismatch } = free ? { motion: placement(offset) } : snapper.snapGroup(offset, reach);
      show({
        snap: target?.centre ?? null,
        mismatch: mismatch ? { at: mismatch.target.centre, widths: [mismatch.width, mismatch.target.width] } : null,
      });
      updateGesture(() => moveSelection(design, selection, motion));
    },
  };
}
