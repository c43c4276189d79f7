import { type ReactElement, useEffect, useRef, useState } from 'react';
import { useTheme } from '../ui/theme.ts';
import './field.css';
import type { Sight } from './sight.ts';
import { Surface } from './surface.ts';

/** Where a picture comes from. It is followed outside React, so a frame renders no component. */
export interface SightSource {
  look(): Sight;
  /** Returns how to stop. */
  watch(changed: () => void): () => void;
}

/** Fills its positioned parent, and is transparent outside the channels. */
export function FieldView({ source }: { source: SightSource }): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const [fault, setFault] = useState<string | null>(null);

  useEffect(() => {
    const surface = new Surface(host.current!, source.look, setFault);
    const stops = [source.watch(() => surface.redraw()), useTheme.subscribe(() => surface.redraw())];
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
