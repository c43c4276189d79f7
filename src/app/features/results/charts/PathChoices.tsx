import type { ReactElement } from 'react';
import type { Layout } from '../../../../design/layout/types.ts';
import { pumpedTerminals } from '../figures.ts';
import { Choose, type TabProps } from '../Sheet.tsx';
import { useEditor } from '../../../state/editor.ts';
import { ownerOf } from '../../../state/spatial.ts';

interface Props extends TabProps {
  label: string;
  value: string;
  onChange(value: string): void;
}

/** A design with more ports than this offers only its pumps and what is selected. */
const MOST_OPTIONS = 500;

function useIsOffered({ terminalOf }: Layout): (part: string) => boolean {
  const selected = useEditor(({ selection }) => selection.parts);
  return (part) => terminalOf.size <= MOST_OPTIONS || selected.has(part);
}

const optionsOf = (names: readonly string[], chosen: string): ReactElement[] =>
  names
    .filter((name, i) => i < MOST_OPTIONS || name === chosen)
    .map((name) => (
      <option key={name} value={name}>
        {name}
      </option>
    ));

export function PortChoice({ answer, ...choice }: Props): ReactElement {
  const { layout } = answer;
  const isOffered = useIsOffered(layout);
  const pumps = new Set(pumpedTerminals(answer).map((terminal) => layout.terminals[terminal].name));
  const others = layout.terminals
    .filter((terminal) => terminal.name === choice.value || isOffered(ownerOf(layout, terminal).part.id))
    .flatMap(({ name }) => (name === '' || pumps.has(name) ? [] : [name]));
  return (
    <Choose {...choice}>
      <optgroup label="Pumps">{optionsOf([...pumps], choice.value)}</optgroup>
      <optgroup label={layout.terminalOf.size <= MOST_OPTIONS ? 'Other ports' : 'Ports of the selected parts'}>
        {optionsOf(others, choice.value)}
      </optgroup>
    </Choose>
  );
}

export function ViaChoice({ answer: { layout }, ...choice }: Props): ReactElement {
  const isOffered = useIsOffered(layout);
  const ids = layout.parts.map(({ part }) => part.id).filter((id) => id === choice.value || isOffered(id));
  return (
    <Choose {...choice}>
      <option value="">The shortest way</option>
      {optionsOf(ids, choice.value)}
    </Choose>
  );
}
