import './shell.css';
import type { ReactElement } from 'react';
import { FileDrop } from './FileDrop.tsx';
import { StatusBar } from './StatusBar.tsx';
import { TopBar } from './TopBar.tsx';
import { Workspace } from './Workspace.tsx';
import { DialogHost } from '../ui/dialogs.tsx';
import { Toasts } from '../ui/Toasts.tsx';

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
