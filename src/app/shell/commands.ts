import { openUnedited } from '../storage/session.ts';
import { EMPTY_DESIGN } from '../store/document.ts';
import { openDialog } from '../ui/index.ts';

export const newDesign = (): void => openUnedited(EMPTY_DESIGN);

export const openGallery = (): void => openDialog(() => import('../examples/Gallery.tsx').then((module) => module.Gallery));

export const openExport = (): void => openDialog(() => import('../export/ExportDialog.tsx').then((module) => module.ExportDialog));

export const openShare = (): void => openDialog(() => import('../share/ShareDialog.tsx').then((module) => module.ShareDialog));

export const openSavedDesigns = (): void => openDialog(() => import('../storage/SavedDesigns.tsx').then((module) => module.SavedDesigns));
