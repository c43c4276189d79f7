import { type ReactElement, useCallback } from 'react';
import type { Design } from '../../../design/types.ts';
import { MIN_LENGTH } from '../../../parts/fields.ts';
import { useFetched } from '../results/steady.ts';
import { writeExport } from './write.ts';

/** The SVG export itself, so what is shown is what the files hold. Without a diameter, no punch holes show. */
export function MaskPreview({
  design,
  punchDiameter = MIN_LENGTH,
}: {
  design: Design;
  punchDiameter?: number;
}): ReactElement {
  const fetch = useCallback(
    async (signal: AbortSignal) =>
      `data:image/svg+xml,${encodeURIComponent(String(await writeExport('svg', design, { punchDiameter }, signal)))}`,
    [design, punchDiameter],
  );
  const { value } = useFetched(fetch);
  return <div className="export-preview">{value && <img src={value} alt="The mask" />}</div>;
}
