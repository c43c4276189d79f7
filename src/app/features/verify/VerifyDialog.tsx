import { type ReactElement, useState } from 'react';
import type { VerifyProgress } from '../../../../workers/entries/verify-worker.ts';
import { useEditor } from '../../state/editor.ts';
import { Button, type Closable, Dialog } from '../../ui/index.ts';
import { DifferenceMap } from './DifferenceMap.tsx';
import { Figures } from './Figures.tsx';
import { useVerification } from './run.ts';
import './verify.css';

/** The shares of the bar that the two solves fill. The rest is for comparing them. */
const [PARTS_SHARE, WHOLE_SHARE] = [0.1, 0.85];

export function VerifyDialog({ onClose }: Closable): ReactElement {
  const [design] = useState(() => useEditor.getState().design);
  const run = useVerification(design);
  const footer = (
    <>
      {run.state === 'done' && <span className="hint grow">Took {run.seconds.toFixed(1)} s</span>}
      <Button onClick={onClose}>{run.state === 'running' ? 'Cancel' : 'Done'}</Button>
    </>
  );
  return (
    <Dialog title="Verify" size={run.state === 'done' ? 'large' : 'small'} onClose={onClose} footer={footer}>
      {run.state === 'running' && <Running progress={run.progress} />}
      {run.state === 'failed' && (
        <p className="notice error" role="alert">
          {run.message}
        </p>
      )}
      {run.state === 'done' && (
        <div className="verify">
          <DifferenceMap design={design} map={run.result.map} />
          <Figures design={design} result={run.result} />
        </div>
      )}
    </Dialog>
  );
}

function Running({ progress }: { progress?: VerifyProgress }): ReactElement {
  const whole = progress?.stage === 'whole';
  const value = progress && (whole ? PARTS_SHARE + WHOLE_SHARE * progress.fraction : PARTS_SHARE * progress.fraction);
  return (
    <div className="stack">
      <p>Runnel solves the whole device as one domain, without its parts’ answers, and compares the two.</p>
      <progress className="verify-progress" aria-label="Progress of the check" value={value} />
      <p className="hint" role="status">
        {whole ? 'Solving the whole device…' : 'Solving by parts…'}
      </p>
    </div>
  );
}
