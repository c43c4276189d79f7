import { memo, type ReactElement } from 'react';
import { placedBox } from '../../../design/layout/place.ts';
import { IDENTITY } from '../../../geometry/placement.ts';
import type { PartGeometry } from '../../../parts/types.ts';
import { outlineData } from '../../viewport/outline-path.ts';

/** A part drawn to fit, y up. */
export const Thumbnail = memo(function Thumbnail({ geometry }: { geometry: PartGeometry }): ReactElement {
  const { minX, minY, maxX, maxY } = placedBox(geometry, IDENTITY);
  const { area, walls } = outlineData(geometry);
  return (
    <svg className="thumbnail" viewBox={`${minX} ${-maxY} ${maxX - minX} ${maxY - minY}`} aria-hidden>
      <path d={area} className="thumbnail-area" />
      <path d={walls} className="thumbnail-walls" />
    </svg>
  );
});
