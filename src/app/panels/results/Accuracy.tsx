import type { ReactElement, ReactNode } from 'react';
import { formatNumber } from '../../../design/units.ts';
import type { TabProps } from './Sheet.tsx';

export function Reading({ label, about, children }: { label: string; about?: string; children: ReactNode }): ReactElement {
  return (
    <div title={about}>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

/** A bound is rounded up, never down. */
function bound(error: number): string {
  const step = 10 ** Math.floor(Math.log10(error));
  const rounded = Math.ceil(error / step - 1e-9) * step;
  return rounded >= 1e-4 ? `${formatNumber(100 * rounded, 1)}%` : formatNumber(rounded, 1);
}

/** The error within the model, and apart from it the model's own distance from a real chip. */
export function Accuracy({ answer: { design, estimate, coarse } }: TabProps): ReactElement {
  const modelDistance = estimate.model > 0 ? `about ${formatNumber(100 * estimate.model, 1)}%` : 'exact';
  return (
    <dl className="results-readings">
      <Reading
        label="Error estimate"
        about="A bound on the error of pressures and flows within the model, relative to the largest of each."
      >
        {bound(estimate.total)}
      </Reading>
      <Reading label="Digits that hold">{coarse ? `${estimate.digits}, refining` : estimate.digits}</Reading>
      {design.depth === undefined ? (
        <Reading
          label="Planar model"
          about="The channels have no floor or ceiling. Give the design a depth for the numbers of a real chip."
        >
          per unit depth
        </Reading>
      ) : (
        <Reading
          label="Model against 3D"
          about="How far the depth-averaged model may lie from full 3D flow. The error estimate leaves this out."
        >
          {modelDistance}
        </Reading>
      )}
    </dl>
  );
}
