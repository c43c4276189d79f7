import { type ReactElement, useEffect, useRef, useState } from 'react';
import { useTheme } from '../ui/theme.ts';
import './field.css';
import { Surface } from './draw/surface.ts';
import type { FrameSource } from './frame/frame.ts';

/** Fills its positioned parent, and is transparent outside the channels. */
export function FieldView({ source }: { source: FrameSource }): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const [fault, setFault] = useState<string | null>(null);

  useEffect(() => {
    const surface = new Surface(host.current!, source.current, setFault);
    const stops = [source.subscribe(() => surface.redraw()), useTheme.subscribe(() => surface.redraw())];
    return () => {
      for (const stop of stops) stop();
      surface.close();
    };
  }, [source]);

  return (
    <>
      <div ref={host} className="field-view" aria-hidden />
      {fault && (
        <p role="alert" className="field-fault">
          {fault}
        </p>
      )}
    </>
  );
}
