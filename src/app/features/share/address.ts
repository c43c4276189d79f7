import { writeLink } from '../../../formats/link.ts';
import { useEditor } from '../../state/editor.ts';
import { savedDesign } from '../../state/view.ts';

const address = (): string => location.origin + location.pathname;

/** The link to the open design as it is seen now. */
export const editorLink = (): string => writeLink(savedDesign(useEditor.getState()), address());

export function embedLink(keepCamera: boolean): string {
  const design = savedDesign(useEditor.getState());
  return writeLink(
    keepCamera ? design : { ...design, view: { ...design.view, camera: undefined } },
    `${address()}?embed`,
  );
}
