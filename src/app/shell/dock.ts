import { create } from 'zustand';
import { useEditor } from '../state/editor.ts';

/** Whether the results are shown under the canvas. */
export const useDockOpen = create<boolean>(() => false);

export const setDockOpen = (open: boolean): void => useDockOpen.setState(open, true);

useEditor.subscribe(({ profileLine }, before) => {
  if (profileLine && profileLine !== before.profileLine) setDockOpen(true);
});
