import './shell/shell.css';
import type { ReactElement } from 'react';
import { FileDrop } from './shell/FileDrop.tsx';
import { StatusBar } from './shell/StatusBar.tsx';
import { TopBar } from './shell/TopBar.tsx';
import { Workspace } from './shell/Workspace.tsx';
import { DialogHost } from './ui/dialogs.tsx';
import { Toasts } from './ui/Toasts.tsx';

export function App(): ReactElement {
  return (
    <div className="shell">
      <TopBar />
      <Workspace />
      <StatusBar />
      <FileDrop />
      <DialogHost />
      <Toasts />
    </div>
  );
}
