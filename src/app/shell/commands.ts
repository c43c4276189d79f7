import { openUnedited } from '../state/storage/session.ts';
import { EMPTY_DESIGN } from '../state/document.ts';
import { openDialog } from '../ui/index.ts';

export const newDesign = (): void => openUnedited(EMPTY_DESIGN);

export const openGallery = (): void =>
  openDialog(() => import('../features/examples/Gallery.tsx').then((module) => module.Gallery));

export const openExport = (): void =>
  openDialog(() => import('../features/export/ExportDialog.tsx').then((module) => module.ExportDialog));

export const openShare = (): void =>
  openDialog(() => import('../features/share/ShareDialog.tsx').then((module) => module.ShareDialog));

export const openSavedDesigns = (): void =>
  openDialog(() => import('../features/files/SavedDesigns.tsx').then((module) => module.SavedDesigns));
