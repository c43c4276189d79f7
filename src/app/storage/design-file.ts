import { LIMITS } from '../../design/limits.ts';
import { readDesign } from '../../design/read.ts';
import { writeDesign } from '../../design/write.ts';
import { InputError } from '../../numerics/errors.ts';
import { useEditor } from '../store/editor.ts';
import { savedDesign } from '../store/view.ts';
import { download, fileNameFor, messageOf, openDialog, pickFile, toast } from '../ui/index.ts';
import { openAsNew } from './session.ts';

export function downloadDesignText(name: string | undefined, text: string): void {
  download(fileNameFor(name, 'runnel.json'), text, 'application/json');
}

export function saveFile(): void {
  const design = savedDesign(useEditor.getState());
  downloadDesignText(design.name, writeDesign(design));
}

/** Opens a design file, or starts the import of a mask. A file that is refused leaves the open design alone. */
export async function openFile(file: File): Promise<void> {
  if (/\.(dxf|dwg)$/i.test(file.name)) {
    return openDialog(() => import('../import/ImportDialog.tsx').then((module) => module.ImportDialog), { file });
  }
  try {
    if (file.size > LIMITS.fileBytes) throw new InputError(`It is over the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
    const design = readDesign(new Uint8Array(await file.arrayBuffer()));
    openAsNew({ ...design, name: design.name ?? file.name.replace(/(\.runnel)?\.json$/i, '') });
  } catch (error) {
    toast(`${file.name} was not opened. ${messageOf(error)}`, { kind: 'error' });
  }
}

export async function chooseFile(accept = '.json,.dxf,application/json'): Promise<void> {
  const file = await pickFile(accept);
  if (file) await openFile(file);
}
