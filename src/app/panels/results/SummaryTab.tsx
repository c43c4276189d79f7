import type { ReactElement } from 'react';
import { formatNumber } from '../../../design/units.ts';
import { pieceReadings, reynoldsNumbers } from '../../../network/readings.ts';
import { formatResult } from '../../results/format.ts';
import { useResults } from '../../results/store.ts';
import { useDisplayUnits } from '../../store/units.ts';
import { Accuracy, Reading } from './Accuracy.tsx';
import { largestOf, pumpedTerminals } from './figures.ts';
import { ShearValue } from './FloorShear.tsx';
import { residenceText, volumeLabel, volumeText } from './readings.ts';
import type { TabProps } from './Sheet.tsx';

const MOST_PIECES = 12;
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
          <Reading label="Reynolds number" about="The largest at any port or joint, from the mean speed and the hydraulic diameter.">
            {formatNumber(largestOf(reynoldsNumbers(design, layout, solution)), 2)}
          </Reading>
          <Reading label="Highest floor shear" about="The top of the heatmap's scale. Select a part to see its own in the Matrix tab.">
            {design.depth === undefined ? 'needs a depth' : <ShearValue shear={scene.ranges?.floorShear} />}
          </Reading>
        </dl>
      </section>
      <Pieces answer={answer} />
      {shown.map(({ code, message, minor }) => (
        <p key={code} className={minor ? 'notice' : 'notice warning'}>
          {message}
        </p>
      ))}
    </div>
  );
}

/** One block for each connected piece, the largest first. */
function Pieces({ answer }: TabProps): ReactElement[] {
  const units = useDisplayUnits();
  const { design, layout, solution, estimate } = answer;
  const pieces = pieceReadings(design, layout, solution, estimate.errors).sort((a, b) => b.volume - a.volume);
  const partIn = (piece: number): string => {
    const pumped = pumpedTerminals(answer).map((terminal) => layout.terminals[terminal].element);
    const element = pumped.find((each) => solution.pieces[each] === piece) ?? solution.pieces.indexOf(piece);
    return layout.parts[layout.elements[element].part].part.id;
  };
  const blocks = pieces.slice(0, MOST_PIECES).map(({ piece, volume, throughflow, throughflowError, residenceTime }) => (
    <section key={piece}>
      <h2 className="heading">{pieces.length === 1 ? 'The whole chip' : `The piece with ${partIn(piece)}`}</h2>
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
      And {pieces.length - MOST_PIECES} smaller pieces.
    </p>
  );
  return pieces.length > MOST_PIECES ? [...blocks, rest] : blocks;
}
