import type { ReactElement } from 'react';
import { useDockOpen } from './dock.ts';
import { Panel } from './Panel.tsx';

export function Workspace(): ReactElement {
  const dockOpen = useDockOpen();
  return (
    <>
      <aside className="shell-palette" aria-label="Parts">
        <Panel>{null}</Panel>
      </aside>
      <main className="shell-stage"></main>
      {dockOpen && (
        <section className="shell-dock" aria-label="Results">
          <Panel>{null}</Panel>
        </section>
      )}
      <aside className="shell-inspector" aria-label="Inspector">
        <Panel>{null}</Panel>
      </aside>
    </>
  );
}
