import './embed.css';
import { ExternalLink } from 'lucide-react';
import { type MouseEvent, type ReactElement, useEffect, useRef } from 'react';
import { Canvas } from '../../editor/canvas/Canvas.tsx';
import { FieldOverlay } from '../../flow/FieldOverlay.tsx';
import { editorLink } from '../../features/share/address.ts';
import { Problems } from '../status-bar/Problems.tsx';
import { SolveStatus } from '../status-bar/SolveStatus.tsx';
import { useEditor } from '../../state/editor.ts';
import { Toasts } from '../../ui/overlays/Toasts.tsx';
import { Sliders } from './Sliders.tsx';

function pointAtPresentDesign(event: MouseEvent<HTMLAnchorElement>): void {
  event.currentTarget.href = editorLink();
}

export function Embed(): ReactElement {
  const name = useEditor((state) => state.design.name);
  const stage = useRef<HTMLElement>(null);

  // The plain wheel belongs to the page around the frame. A pinch, or Ctrl and the wheel, still zooms.
  useEffect(() => {
    const listening = new AbortController();
    const pass = (event: WheelEvent): unknown => event.ctrlKey || event.metaKey || event.stopPropagation();
    if (window !== parent)
      stage.current!.addEventListener('wheel', pass, { capture: true, passive: true, signal: listening.signal });
    return () => listening.abort();
  }, []);

  return (
    <div className="embed">
      <main ref={stage} className="shell-stage">
        <Canvas />
        <FieldOverlay />
      </main>
      <Sliders />
      <footer className="shell-status">
        <h1>{name ?? 'Runnel'}</h1>
        <SolveStatus />
        <div className="grow row">
          <Problems />
        </div>
        <a
          className="button ghost"
          href={location.pathname + location.hash}
          target="_blank"
          rel="noopener"
          onClick={pointAtPresentDesign}
        >
          Open in Runnel <ExternalLink />
        </a>
      </footer>
      <Toasts />
    </div>
  );
}
