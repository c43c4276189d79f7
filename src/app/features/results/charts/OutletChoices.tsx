import type { ReactElement } from 'react';
import { create } from 'zustand';
import { useEditor } from '../../../state/editor.ts';
import type { End } from '../../../../analysis/readings/outlets.ts';

const MOST_LISTED = 60;
const STATES = { out: 'flows out', in: 'flows in', still: 'no flow', closed: 'closed' };

/** By port name: whether the user counts it as an outlet. */
export const useOutletChoices = create<{ choices: ReadonlyMap<string, boolean> }>(() => ({ choices: new Map() }));

useEditor.subscribe(({ loads }, before) => loads !== before.loads && useOutletChoices.setState({ choices: new Map() }));

export const countsAsOutlet = ({ name, state, isOutlet }: End, choices: ReadonlyMap<string, boolean>): boolean =>
  state === 'out' || (choices.get(name) ?? isOutlet);

/** Lets the user correct the guess for the ports where nothing flows out. */
export function OutletChoices({ ends }: { ends: readonly End[] }): ReactElement | null {
  const { choices } = useOutletChoices();
  const doubtful = ends.filter(({ state }) => state !== 'out');
  if (doubtful.length < 2 && !doubtful.some(({ isOutlet }) => isOutlet)) return null;
  const counted = doubtful.filter((end) => countsAsOutlet(end, choices)).length;
  return (
    <details className="chart-outlets">
      <summary>{counted > 0 ? `${counted} blocked or reversed` : 'Count other ports'}</summary>
      {doubtful.slice(0, MOST_LISTED).map((end) => (
        <label key={end.name} className="row">
          <input
            type="checkbox"
            checked={countsAsOutlet(end, choices)}
            onChange={({ target }) =>
              useOutletChoices.setState({ choices: new Map(choices).set(end.name, target.checked) })
            }
          />
          <span className="grow">{end.name}</span>
          <span className="muted">{STATES[end.state]}</span>
        </label>
      ))}
    </details>
  );
}
