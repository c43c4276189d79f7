import type { ReactElement } from 'react';
import { useResults } from '../results/store.ts';
import { useEditor } from '../store/editor.ts';
import { VerifyButton } from '../verify/VerifyButton.tsx';
import { Problems } from './Problems.tsx';
import { SolveStatus } from './SolveStatus.tsx';

export function StatusBar(): ReactElement {
  return (
    <footer className="shell-status">
      <SolveStatus />
      <div className="grow row">
        <Problems />
      </div>
      <Model />
      <Digits />
      <VerifyButton />
    </footer>
  );
}

function Model(): ReactElement {
  const parts = useEditor((state) => state.design.parts.length);
  const depth = useEditor((state) => state.design.depth);
  const distance = useResults((state) => state.answer?.estimate.model ?? 0);
  return (
    <>
      <span className="shell-optional">
        {parts.toLocaleString('en')} {parts === 1 ? 'part' : 'parts'}
      </span>
      <span className="shell-optional">
        {depth === undefined ? 'Planar: flow per unit depth' : `${Number(depth.toPrecision(4))} µm deep`}
        {depth !== undefined && distance > 0 && `, model within about ${Number((100 * distance).toPrecision(1))}% of 3D`}
      </span>
    </>
  );
}

function Digits(): ReactElement | null {
  const estimate = useResults(({ answer, status }) => (status !== 'error' && answer?.design.parts.length ? answer.estimate : null));
  if (!estimate) return null;
  const { digits, total } = estimate;
  return (
    <span className="shell-digits" title={`The relative error of pressures and flows within the model is under ${total.toExponential(1)}`}>
      {digits === 0 ? 'No digit holds' : digits === 1 ? '1 digit holds' : `${digits} digits hold`}
    </span>
  );
}
