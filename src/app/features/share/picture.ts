import { useEditor } from '../../state/editor.ts';
import { download, fileNameFor, toastError } from '../../ui/index.ts';

export async function savePicture(): Promise<void> {
  try {
    const { renderPicture } = await import('./render-picture.ts');
    download(fileNameFor(useEditor.getState().design.name, 'png'), await renderPicture());
  } catch (error) {
    toastError(error);
  }
}
