import { type ReactElement, useState } from 'react';
import type { Warning } from '../../../../design/types.ts';
import { formatQuantity } from '../../../../design/quantities/units.ts';
import { distance, type Point } from '../../../../geometry/point.ts';
import type { CloseJoint } from '../../../../network/types.ts';
import { useResults } from '../../../state/results/store.ts';
import { visibleBox } from '../../../state/camera.ts';
import { useEditor } from '../../../state/editor.ts';
import { useFeedback } from '../../../state/feedback.ts';
import { boxAround, boxesMeet } from '../../../state/spatial.ts';
import { useDisplayUnits } from '../../../state/units.ts';
import { Popover } from '../../../ui/index.ts';
import { pinnedAt, useProjection } from '../hooks.ts';

interface Mark {
  at: Point;
  caption: string;
  message: string;
  severe?: boolean;
}

/** The warnings that are about one spot. The status bar lists these and the rest. */
const CAPTIONS = new Map([
  ['near-miss', 'Not joined'],
  ['overlap', 'Overlap'],
  ['touching', 'Walls touch'],
  ['close-joint', 'Too close'],
]);

const MOST_MARKS = 20;
/** In pixels: of two marks nearer than this, the second is left out. */
const SPACING = 60;

function warningMarks(warnings: readonly Warning[], closeJoints: readonly CloseJoint[] = [], unit: string): Mark[] {
  const lacking = new Map(closeJoints.map(({ at, extraLength }) => [String(at), extraLength]));
  return warnings.flatMap(({ code, message, at }) => {
    const caption = CAPTIONS.get(code);
    const extra = code === 'close-joint' && lacking.get(String(at));
    const cure = extra ? `: add ${formatQuantity(extra, 'length', { unit, digits: 3 })}` : '';
    return caption && at ? [{ at, caption: caption + cure, message }] : [];
  });
}

function useMarks(): Mark[] {
  const design = useEditor((state) => state.design);
  const closeJoints = useResults((state) => state.answer?.estimate.closeJoints);
  const warnings = useResults((state) => state.warnings);
  const mismatch = useFeedback((state) => state.mismatch);
  const outcome = useFeedback((state) => state.outcome);
  const unit = useDisplayUnits().length;
  const widths = mismatch?.widths.map((width) => formatQuantity(width, 'length', { unit, digits: 4 }));
  return [
    ...(mismatch && widths
      ? [{ at: mismatch.at, caption: widths.join(' ≠ '), message: 'Only ports of one width join.', severe: true }]
      : []),
    ...(outcome?.design === design ? outcome.opened : []).map(({ at, ports: [a, b] }) => ({
      at,
      caption: 'Joint opened',
      message: `The joint of ${a} and ${b} could not be kept. Undo, or close the gap with the channel tool: a channel stretches.`,
      severe: true,
    })),
    ...warningMarks(warnings, closeJoints, unit),
  ];
}

function MarkTag({ mark }: { mark: Mark }): ReactElement {
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  return (
    <>
      <button
        type="button"
        aria-expanded={anchor !== null}
        onClick={(event) => setAnchor(anchor ? null : event.currentTarget)}
      >
        {mark.caption}
      </button>
      {anchor && (
        <Popover
          anchor={anchor}
          align="centre"
          role="dialog"
          aria-label={mark.caption}
          className="canvas-mark-detail"
          onClose={() => setAnchor(null)}
        >
          {mark.message}
        </Popover>
      )}
    </>
  );
}

export function Marks(): ReactElement {
  const projection = useProjection();
  const view = visibleBox(projection);
  const shown: Mark[] = [];
  for (const mark of useMarks()) {
    if (shown.length === MOST_MARKS || !boxesMeet(view, boxAround(mark.at, 0))) continue;
    if (shown.every(({ at }) => distance(at, mark.at) * projection.camera.scale >= SPACING)) shown.push(mark);
  }
  return (
    <>
      {shown.map((mark, index) => (
        <div
          key={`${index} ${mark.caption}`}
          className="canvas-mark"
          data-severe={mark.severe}
          style={pinnedAt(projection, mark.at)}
        >
          <MarkTag mark={mark} />
        </div>
      ))}
    </>
  );
}
