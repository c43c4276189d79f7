import { memo, type ReactElement } from 'react';
import { layoutOf } from '../../../design/layout/layout.ts';
import { boxCorners } from '../../../geometry/box.ts';
import { boxOf } from '../../../geometry/point.ts';
import { InputError } from '../../../base/errors.ts';
import { outlineData } from '../../viewport/outline-path.ts';
import { type Autosave, designOf } from '../../state/storage/autosave-record.ts';

/** Longer files would make the list slow to open. */
const LONGEST_TEXT = 50_000;

function drawing(record: Autosave): ReactElement {
  const { parts } = layoutOf(designOf(record));
  const { minX, minY, maxX, maxY } = boxOf(parts.flatMap(({ box }) => boxCorners(box)));
  return (
    <svg viewBox={`${minX} ${-maxY} ${maxX - minX} ${maxY - minY}`} aria-hidden>
      {parts.map(({ geometry, part: { id, at, angle, flip } }) => (
        <path
          key={id}
          d={outlineData(geometry).area}
          transform={`scale(1 -1) translate(${at.join(' ')}) rotate(${angle}) scale(1 ${flip ? -1 : 1})`}
        />
      ))}
    </svg>
  );
}

/** Blank for a design that is empty, very large or damaged. */
export const DesignThumbnail = memo(function DesignThumbnail({ record }: { record: Autosave }): ReactElement {
  try {
    if (record.parts > 0 && record.text?.length <= LONGEST_TEXT) return drawing(record);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return <svg aria-hidden />;
});
