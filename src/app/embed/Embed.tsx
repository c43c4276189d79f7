import type { ReactElement } from 'react';
import { SolveStatus } from '../shell/SolveStatus.tsx';

export function Embed(): ReactElement {
  return <SolveStatus />;
}
