import type { ReactElement } from 'react';
import { formatNumber } from '../../../design/quantities/units.ts';
import { componentReadings } from '../../../analysis/readings/readings.ts';
import { reynoldsNumbers } from '../../../network/channel-flow.ts';
import { formatResult } from '../../state/results/format.ts';
import { useResults } from '../../state/results/store.ts';
import { useDisplayUnits } from '../../state/units.ts';
import { Accuracy, Reading } from './Accuracy.tsx';
import { largestOf, pumpedTerminals } from './figures.ts';
import { ShearValue } from './FloorShear.tsx';
import { residenceText, volumeLabel, volumeText } from './readings.ts';
import type { TabProps } from './Sheet.tsx';

const MOST_COMPONENTS = 12;
/** Warnings that bear on how far the numbers can be trusted. The first of each code is shown. */
const CODES = ['vacuum', 'tubing-reynolds', 'reynolds', 'deeper-than-wide', 'close-joint'];

export function SummaryTab({ answer }: TabProps): ReactElement {
  const warnings = useResults((results) => results.warnings);
  const { design, layout, solution, scene } = answer;
  const shown = CODES.flatMap((code) => warnings.find((warning) => warning.code === code) ?? []);
  return (
    <div className="results-summary">
      <section>
        <h2 className="heading">Accuracy</h2>
        <Accuracy answer={answer} />
      </section>
      <section>
        <h2 className="heading">In the channels</h2>
        <dl className="results-readings">
          <Reading
            label="Reynolds number"
            about="The largest at any port or joint, from the mean speed and the hydraulic diameter."
          >
            {formatNumber(largestOf(reynoldsNumbers(design, layout, solution)), 2)}
          </Reading>
          <Reading
            label="Highest floor shear"
            about="The top of the heatmap's scale. Select a part to see its own in the Matrix tab."
          >
            {design.depth === undefined ? 'needs a depth' : <ShearValue shear={scene.ranges?.floorShear} />}
          </Reading>
        </dl>
      </section>
      <Components answer={answer} />
      {shown.map(({ code, message, minor }) => (
        <p key={code} className={minor ? 'notice' : 'notice warning'}>
          {message}
        </p>
      ))}
    </div>
  );
}

/** One block for each connected component, the largest first. */
function Components({ answer }: TabProps): ReactElement[] {
  const units = useDisplayUnits();
  const { layout, solution, estimate } = answer;
  const components = componentReadings(layout, solution, estimate.errors).sort((a, b) => b.volume - a.volume);
  const partIn = (component: number): string => {
    const pumped = pumpedTerminals(answer).map((terminal) => layout.terminals[terminal].element);
    const element =
      pumped.find((each) => solution.components[each] === component) ?? solution.components.indexOf(component);
    return layout.parts[layout.elements[element].part].part.id;
  };
  const blocks = components
    .slice(0, MOST_COMPONENTS)
    .map(({ component, volume, throughflow, throughflowError, residenceTime }) => (
      <section key={component}>
        <h2 className="heading">
          {components.length === 1 ? 'The whole chip' : `The piece with ${partIn(component)}`}
        </h2>
        <dl className="results-readings">
          <Reading label={volumeLabel(answer)}>{volumeText(answer, volume)}</Reading>
          <Reading label="Total flow">{formatResult(throughflow, throughflowError, units.flow)}</Reading>
          <Reading label="Mean residence time" about="The volume, wells included, over the total flow.">
            {residenceText(residenceTime, throughflowError / throughflow)}
          </Reading>
        </dl>
      </section>
    ));
  const rest = (
    <p key="rest" className="hint">
      And {components.length - MOST_COMPONENTS} smaller pieces.
    </p>
  );
  return components.length > MOST_COMPONENTS ? [...blocks, rest] : blocks;
}
