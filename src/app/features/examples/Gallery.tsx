import './gallery.css';
import type { ReactElement } from 'react';
import { type Closable, Dialog } from '../../ui/index.ts';
import type { Example } from './example.ts';
import { openExample } from './Guide.tsx';
import { EXAMPLES } from './index.ts';

const THUMBNAILS = import.meta.glob<string>('./thumbnails/*.webp', {
  eager: true,
  query: '?no-inline',
  import: 'default',
});

export function Gallery({ onClose }: Closable): ReactElement {
  const open = (example: Example): void => {
    openExample(example);
    onClose();
  };
  return (
    <Dialog title="Examples" size="large" onClose={onClose}>
      <ul className="gallery">
        {EXAMPLES.map((example) => (
          <li key={example.id}>
            <img src={THUMBNAILS[`./thumbnails/${example.id}.webp`]} alt="" />
            <h3>
              <button type="button" onClick={() => open(example)}>
                {example.title}
              </button>
            </h3>
            <p>{example.about}</p>
            <p className="muted">{example.toTry}</p>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
