import type { ReactElement } from 'react';
import { pumpAt } from '../../../design/pumps.ts';
import type { Design } from '../../../design/types.ts';
import { flowDimension, toUnit } from '../../../design/quantities/units.ts';
import { digitsOf, heldNumber } from '../../../network/wording/digits.ts';
import type { Verification } from '../../../analysis/verify.ts';
import { useDisplayUnits } from '../../state/units.ts';

const MOST_DIGITS = 12;

interface Props {
  design: Design;
  result: Verification;
}

const relative = (value: number): string => (value === 0 ? '0' : value.toExponential(1));

/** Either answer may be off by its own estimate. */
const boundOf = ({ estimate, wholeEstimate }: Verification): number => estimate + wholeEstimate;

export function Figures({ design, result }: Props): ReactElement {
  const rows: [string, number][] = [
    ['Pressures, largest', result.pressure],
    ['Flows, largest', result.flow],
    ['Bound on both', boundOf(result)],
    ['Velocity field, L2 norm', result.velocity],
  ];
  return (
    <div className="stack verify-figures">
      <Verdict result={result} />
      <table className="table">
        <thead>
          <tr>
            <th>Difference</th>
            <th>Relative</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(([label, value]) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              <td>{relative(value)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <Pumps design={design} result={result} />
      <p className="hint">
        Near a joint the velocity differs more than pressures and flows do: each part leaves out its neighbour’s
        disturbance.
      </p>
      {design.depth !== undefined && (
        <p className="hint">
          Both answers here use the depth-averaged equation as it is. The canvas matches it to the exact duct, so its
          values differ a little.
        </p>
      )}
    </div>
  );
}

function Verdict({ result }: Pick<Props, 'result'>): ReactElement {
  const difference = Math.max(result.pressure, result.flow);
  const digits = digitsOf(Math.max(difference, result.wholeEstimate));
  const covered = difference <= boundOf(result);
  const agreement =
    digits === 0
      ? 'The two answers share no digit'
      : `The two answers agree to ${digits} ${digits === 1 ? 'digit' : 'digits'}`;
  const text = covered
    ? `${agreement}, within the error estimate.`
    : `${agreement}, which is less than estimated. Set the parts further apart where the map is bright, or fuse them.`;
  return (
    <p className={`notice ${covered ? '' : 'warning'}`} role="status">
      {result.ports.some(({ whole }) => whole.flow !== 0)
        ? text
        : 'Nothing flows, so there is nothing to compare. Give the design its pumps.'}
    </p>
  );
}

/** What each pump does not set itself, with the digits that hold for the whole device. */
function Pumps({ design, result }: Props): ReactElement {
  const units = useDisplayUnits();
  const pumped = result.ports.filter(({ name }) => Object.hasOwn(design.boundary, name));
  const write = (kind: 'pressure' | 'flow', value: number, error: number): string => {
    const inUnit = (each: number): number => toUnit(each, kind === 'flow' ? flowDimension(design) : kind, units[kind]);
    return heldNumber(inUnit(value), inUnit(error), MOST_DIGITS);
  };
  return (
    <div className="verify-pumps" role="region" aria-label="Values at the pumps" tabIndex={0}>
      <table className="table">
        <thead>
          <tr>
            <th>Pump</th>
            <th>By parts</th>
            <th>Whole</th>
            <th>Unit</th>
          </tr>
        </thead>
        <tbody>
          {pumped.map(({ name, parts, whole }) => {
            const kind = pumpAt(design, name)!.kind === 'flow' ? 'pressure' : 'flow';
            return (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>{write(kind, parts[kind], whole[`${kind}Error`])}</td>
                <td>{write(kind, whole[kind], whole[`${kind}Error`])}</td>
                <td className="muted">{units[kind]}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
