import { writeLink } from '../../formats/link.ts';
import { useEditor } from '../store/editor.ts';
import { savedDesign } from '../store/view.ts';

/** The link to the open design as it is seen now, in the editor or in the embedded view. */
export const currentLink = (mode: 'edit' | 'embed'): string =>
  writeLink(savedDesign(useEditor.getState()), location.origin + location.pathname + (mode === 'embed' ? '?embed' : ''));
