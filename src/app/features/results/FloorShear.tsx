import { type ReactElement, useCallback } from 'react';
import { formatQuantity } from '../../../design/quantities/units.ts';
import { stressUnit } from '../../../scene/quantities/floor-shear.ts';
import { formatResult } from '../../state/results/format.ts';
import { fetchPartShear } from '../../state/results/live.ts';
import { useDisplayUnits } from '../../state/units.ts';
import { Reading } from './Accuracy.tsx';
import type { TabProps } from './Sheet.tsx';
import { useAtRest } from './steady.ts';

/** These values are picked from samples. */
const DIGITS = 3;

/** In Pa and in dyn/cm², the chosen one first. */
export function ShearValue({ shear = NaN }: { shear?: number }): ReactElement {
  const { stress } = useDisplayUnits();
  const [first, second] = [stress, stress === 'Pa' ? 'dyn/cm²' : 'Pa'].map((unit) =>
    formatResult(shear, 0, stressUnit(shear, unit), DIGITS),
  );
  return (
    <>
      {first}
      {shear > 0 && <small className="results-aside">{second}</small>}
    </>
  );
}

export function PartFloorShear({ answer, id }: TabProps & { id: string }): ReactElement {
  const { length } = useDisplayUnits();
  const shear = useAtRest(
    answer,
    useCallback(() => fetchPartShear(id), [id]),
  );
  if (answer.design.depth === undefined) return <Reading label="Floor shear">needs a depth</Reading>;
  const varies = shear && shear.highestFloorShear.toPrecision(DIGITS) !== shear.floorShear.toPrecision(DIGITS);
  return (
    <>
      <Reading
        label="Floor shear"
        detail={shear && `mid-channel, ${formatQuantity(shear.width, 'length', { unit: length, digits: DIGITS })} wide`}
        about="The typical value along the middle of the part's channels: its median, by area."
      >
        <ShearValue shear={shear?.floorShear} />
      </Reading>
      {varies && (
        <Reading label="Highest" about="The highest floor shear along the middle of the part's channels.">
          <ShearValue shear={shear.highestFloorShear} />
        </Reading>
      )}
    </>
  );
}
