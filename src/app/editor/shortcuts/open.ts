import { openDialog } from '../../ui/dialogs.tsx';

export const openShortcuts = (): void =>
  openDialog(() => import('./ShortcutSheet.tsx').then((module) => module.ShortcutSheet));
