import { dropJoinedPumps } from '../../../design/edits/pumps.ts';
import type { Recipe } from '../../state/document.ts';
import { useEditor } from '../../state/editor.ts';
import { AT_REST, show, useFeedback } from '../../state/feedback.ts';
import { toast } from '../../ui/overlays/toast.ts';

/** Keeps what the gesture has done, as one undo step. */
export function commitGesture(): void {
  const { design, gesture, edit, endGesture } = useEditor.getState();
  if (gesture && gesture.design !== design) {
    const { design: settled, dropped } = dropJoinedPumps(design);
    const { outcome } = useFeedback.getState();
    if (dropped.length > 0) {
      edit(() => settled);
      if (outcome?.design === design) show({ outcome: { ...outcome, design: settled } });
      toast(`The pump on ${dropped.join(' and ')} was removed, since only an open port can have one.`);
    }
  }
  endGesture();
  show(AT_REST);
}

export function rollBack(): void {
  useEditor.getState().cancelGesture();
  show(AT_REST);
}

/** An edit that may make joints, as a gesture of its own. False if it was refused. */
export function perform(recipe: Recipe): boolean {
  if (useEditor.getState().gesture) return false;
  const done = useEditor.getState().updateGesture(recipe);
  commitGesture();
  return done;
}
