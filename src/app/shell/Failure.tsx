import { type ReactElement, useEffect } from 'react';
import { saveFile } from '../features/files/design-file.ts';
import { openUnedited } from '../state/storage/session.ts';
import { EMPTY_DESIGN } from '../state/document.ts';
import { Button } from '../ui/index.ts';
import { markFailed } from './root-status.ts';

function startAfresh(): void {
  openUnedited(EMPTY_DESIGN);
  location.reload();
}

/** The whole page, when there is nothing else to show. `recoverable` means that a design is open. */
export function Failure({ message, recoverable = false }: { message: string; recoverable?: boolean }): ReactElement {
  useEffect(markFailed, []);
  return (
    <main className="shell-failure island stack">
      <h1>{recoverable ? 'Runnel has stopped' : 'Runnel could not open this'}</h1>
      <p className="notice error" role="alert">
        {message}
      </p>
      {recoverable && (
        <p className="muted">Your design is still here. If reloading does not help, save it and start a new one.</p>
      )}
      <div className="row">
        <Button variant="primary" onClick={() => location.reload()}>
          Reload
        </Button>
        {recoverable && <Button onClick={saveFile}>Save to file</Button>}
        {recoverable && <Button onClick={startAfresh}>New design</Button>}
      </div>
    </main>
  );
}
