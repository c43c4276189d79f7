import { X } from 'lucide-react';
import { lazy, type ReactElement } from 'react';
import { Canvas } from '../canvas/Canvas.tsx';
import { Guide } from '../examples/Guide.tsx';
import { FieldOverlay } from '../field/FieldOverlay.tsx';
import { Inspector } from '../panels/inspector/Inspector.tsx';
import { Palette } from '../panels/palette/Palette.tsx';
import { IconButton } from '../ui/index.ts';
import { setDockOpen, useDockOpen } from './dock.ts';
import { Panel } from './Panel.tsx';

const ResultsPanel = lazy(() => import('../panels/results/ResultsPanel.tsx').then((module) => ({ default: module.ResultsPanel })));

export function Workspace(): ReactElement {
  return (
    <>
      <aside className="shell-palette" aria-label="Parts">
        <Panel>
          <Palette />
        </Panel>
      </aside>
      <main className="shell-stage">
        <Canvas />
        <FieldOverlay />
      </main>
      <Dock />
      <aside className="shell-inspector" aria-label="Inspector">
        <Guide />
        <Panel>
          <Inspector />
        </Panel>
      </aside>
    </>
  );
}

function Dock(): ReactElement | null {
  if (!useDockOpen()) return null;
  return (
    <section className="shell-dock" aria-label="Results">
      <Panel>
        <ResultsPanel />
      </Panel>
      <IconButton className="shell-dock-close" icon={X} label="Hide the results" onClick={() => setDockOpen(false)} />
    </section>
  );
}
