import type { ReactElement } from 'react';
import { formatQuantity } from '../../design/quantities/units.ts';
import { roundLength } from './steps.ts';
import './zoom-bar.css';

/** In pixels. */
const SHORTEST_BAR = 44;

/** In the unit that suits its size. */
export const lengthText = (length: number, digits?: number): string =>
  formatQuantity(length, 'length', {
    unit: length >= 1e6 ? 'm' : length >= 1000 ? 'mm' : length >= 1 ? 'µm' : 'nm',
    digits,
  });

/** `scale` is in pixels per µm. */
export function ScaleBar({ scale }: { scale: number }): ReactElement {
  const length = roundLength(SHORTEST_BAR / scale);
  const text = lengthText(length);
  return (
    <div className="scale-bar number" role="img" aria-label={`Scale bar: ${text}`} style={{ width: length * scale }}>
      {text}
    </div>
  );
}
