import type { Point } from '../../../geometry/point.ts';
import { useEditor } from '../../state/editor.ts';
import { show, useFeedback } from '../../state/feedback.ts';
import { roundPoint } from '../../viewport/steps.ts';
import type { Tool } from '../tool.ts';

// Adds and edits notes. The design changes only when the typing ends.

export function beginNote(at: Point): void {
  const { camera, select, setTool } = useEditor.getState();
  setTool('select');
  select({});
  show({ writing: { at: roundPoint(at, camera.scale), index: null } });
}

export const rewriteNote = (index: number): void =>
  show({ writing: { at: useEditor.getState().design.notes[index].at, index } });

/** A note left empty is removed. */
export function finishNote(typed: string): void {
  const { writing } = useFeedback.getState();
  const { design, edit, select } = useEditor.getState();
  if (!writing) return;
  show({ writing: null });
  const text = typed.trim();
  const index = writing.index ?? design.notes.length;
  if (text === (design.notes[index]?.text ?? '')) return;
  edit(() => ({ ...design, notes: design.notes.toSpliced(index, 1, ...(text ? [{ at: writing.at, text }] : [])) }));
  select({ notes: text ? [index] : [] });
}

export const noteTool: Tool = {
  click({ target, world }) {
    if (target.kind !== 'note') return beginNote(world);
    useEditor.getState().setTool('select');
    rewriteNote(target.index);
  },
};
