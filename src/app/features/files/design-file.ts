import { LIMITS } from '../../../design/limits.ts';
import { readDesign } from '../../../design/file/read.ts';
import { encodingNote } from '../../../base/text.ts';
import { writeDesign } from '../../../design/file/write.ts';
import { hasExtension, IMPORT_FORMATS, importFormatOf, loadReaderFor } from '../../../formats/table.ts';
import { MASK_LIMITS } from '../../../mask/limits.ts';
import { InputError, messageOf } from '../../../base/errors.ts';
import { useEditor } from '../../state/editor.ts';
import { savedDesign } from '../../state/view.ts';
import { download, fileNameFor, openDialog, pickFile, toast } from '../../ui/index.ts';
import { openAsNew } from '../../state/storage/session.ts';

export function downloadDesignText(name: string | undefined, text: string): void {
  download(fileNameFor(name, 'runnel.json'), text, 'application/json');
}

export function saveFile(): void {
  const design = savedDesign(useEditor.getState());
  downloadDesignText(design.name, writeDesign(design));
}

const bytesOf = async (file: File): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

function showNote(file: File, note: string | undefined): void {
  if (note) toast(`${file.name}: ${note}`, { kind: 'warning' });
}

async function openMask(file: File): Promise<void> {
  openDialog(() => import('../import/ImportDialog.tsx').then((module) => module.ImportDialog), { file });
  // The dialog refuses these.
  if (file.size > MASK_LIMITS.bytes || hasExtension(file.name, importFormatOf(file.name)?.mistakenFor)) return;
  const reader = await loadReaderFor(file.name);
  showNote(file, reader.encodingNote?.(await bytesOf(file)));
}

/** Opens a design file, or starts the import of a mask. A file that is refused leaves the open design alone. */
export async function openFile(file: File): Promise<void> {
  try {
    if (importFormatOf(file.name)) return await openMask(file);
    if (file.size > LIMITS.fileBytes) throw new InputError(`It is over the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
    const bytes = await bytesOf(file);
    const design = readDesign(bytes);
    openAsNew({ ...design, name: design.name ?? file.name.replace(/(\.runnel)?\.json$/i, '') });
    showNote(file, encodingNote(bytes));
  } catch (error) {
    toast(`${file.name} was not opened. ${messageOf(error)}`, { kind: 'error' });
  }
}

/** For a file chooser: the extensions of the masks that can be imported. */
export const MASK_FILES = IMPORT_FORMATS.flatMap(({ extensions }) => extensions.map((each) => `.${each}`)).join();

/** For menus and hints: the names of their formats. */
export const MASK_LABELS = IMPORT_FORMATS.map(({ label }) => label).join(' or ');

export async function chooseFile(accept = `.json,${MASK_FILES},application/json`): Promise<void> {
  const file = await pickFile(accept);
  if (file) await openFile(file);
}
