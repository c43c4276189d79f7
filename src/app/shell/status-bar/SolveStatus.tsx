import type { ReactElement } from 'react';
import { useResults } from '../../state/results/store.ts';

const WORDS = { solving: 'Solving…', solved: 'Solved', error: 'Not solved' };

export function SolveStatus(): ReactElement {
  const status = useResults((state) => state.status);
  const progress = useResults((state) => state.progress);
  return (
    <>
      <span className={`shell-state ${status}`}>{WORDS[status]}</span>
      {progress && (
        <span className="row number">
          <progress aria-label="Progress of the solve" value={progress.fraction} />
          {progress.done} of {progress.total} {progress.total === 1 ? 'shape' : 'shapes'}
        </span>
      )}
    </>
  );
}
