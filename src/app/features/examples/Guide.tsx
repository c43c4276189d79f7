import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { openUnedited } from '../../state/storage/session.ts';
import { useEditor } from '../../state/editor.ts';
import { IconButton } from '../../ui/index.ts';
import type { Example } from './example.ts';

const useGuide = create<{ text: string; forLoad: number | null }>(() => ({ text: '', forLoad: null }));

export function openExample(example: Example): void {
  openUnedited(example.design());
  useGuide.setState({ text: example.toTry, forLoad: useEditor.getState().loads });
}

/** Keeps an example's suggestions in view until it is closed or another design is opened. */
export function Guide(): ReactElement | null {
  const { text, forLoad } = useGuide();
  if (useEditor((state) => state.loads) !== forLoad) return null;
  return (
    <div className="shell-guide notice" role="note">
      <h2 className="heading">Things to try</h2>
      <IconButton icon={X} label="Hide the suggestions" onClick={() => useGuide.setState({ forLoad: null })} />
      <p>{text}</p>
    </div>
  );
}
