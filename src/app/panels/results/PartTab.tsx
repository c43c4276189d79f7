import type { ReactElement } from 'react';
import { partVolumes } from '../../../network/readings.ts';
import { useEditor } from '../../store/editor.ts';
import { terminalIndex } from '../../store/spatial.ts';
import { Reading } from './Accuracy.tsx';
import { throughflowOf } from './figures.ts';
import { PartMatrix } from './PartMatrix.tsx';
import { floorShearText, residenceText, volumeLabel, volumeText } from './readings.ts';
import { Empty, Sheet, type TabProps } from './Sheet.tsx';

export function PartTab({ answer }: TabProps): ReactElement {
  const selected = useEditor(({ selection: { parts } }) => (parts.size === 1 ? [...parts][0] : undefined));
  const placed = answer.layout.parts.find(({ part }) => part.id === selected);
  if (!placed) return <Empty>Select one part to see its scattering matrix.</Empty>;
  const terminals = placed.geometry.ports.map((port) => terminalIndex(answer.layout, placed, port));
  const throughflow = throughflowOf(answer.layout, answer.solution, placed);
  const [volume] = partVolumes({ ...answer.layout, parts: [placed] }, answer.design.depth);
  const controls = (
    <>
      <h2 className="heading">{placed.part.id}</h2>
      <dl className="results-readings">
        <Reading label={volumeLabel(answer)}>{volumeText(answer, volume)}</Reading>
        <Reading label="Residence time">{residenceText(answer, volume, throughflow)}</Reading>
        <Reading label="Floor shear" about="The mean across the channel, at the part's ports.">
          {floorShearText(answer, terminals)}
        </Reading>
      </dl>
    </>
  );
  return (
    <Sheet controls={controls}>
      <PartMatrix placed={placed} />
    </Sheet>
  );
}
