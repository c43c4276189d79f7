import { type ReactElement, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { deleteShape, freshShapeName } from '../../../design/edits/shapes.ts';
import { ShapeFault } from '../../../geometry/regions/outline-loop.ts';
import { regionOf } from '../../../geometry/regions/outline.ts';
import type { Shape } from '../../../geometry/regions/shape.ts';
import { InputError } from '../../../base/errors.ts';
import type { PreviewStatus } from '../../flow/ShapePreview.tsx';
import { useEditor } from '../../state/editor.ts';
import { marked } from '../../state/feedback.ts';
import { addPart } from '../../editor/tools/add-part.ts';
import { Button, type Closable, Dialog, toast } from '../../ui/index.ts';
import { createBench } from './bench.ts';
import { BenchToolbar } from './BenchToolbar.tsx';
import { PortList, SelectionDetails } from './Details.tsx';
import { type Draft, draftOf, shapeOfDraft } from './draft.ts';
import { onBenchKey } from './keys.ts';
import { Stage } from './Stage.tsx';
import { openSubject, saveSubject, type Subject } from './subject.ts';
import { PillarTable, VertexTable } from './Tables.tsx';
import { tryEdit } from './tools.ts';
import './part-editor.css';

function checked(draft: Draft): { shape: Shape | null; fault?: InputError } {
  const shape = shapeOfDraft(draft);
  try {
    regionOf(shape, 'This part');
    return { shape };
  } catch (fault) {
    if (fault instanceof InputError) return { shape: null, fault };
    throw fault;
  }
}

const FLOW_STATES = {
  solving: 'Solving the flow…',
  solved: 'The flow is solved.',
  error: 'The flow could not be solved.',
};

function Status({ fault, flow }: { fault?: InputError; flow: PreviewStatus }): ReactElement {
  const state = fault ? 'invalid' : flow.state;
  const kind = state === 'invalid' ? 'notice warning' : state === 'error' ? 'notice error' : 'muted';
  return (
    <p role="status" className={`bench-status ${kind}`} data-state={state}>
      {fault?.message.replace(/^This part: (.)/, (_, first: string) => first.toUpperCase()) ??
        flow.message ??
        FLOW_STATES[flow.state]}
    </p>
  );
}

export default function PartEditor({ onClose, ...subject }: Subject & Closable): ReactElement {
  const [start] = useState(() => {
    const { name, shape } = openSubject(useEditor.getState().design, subject);
    const draft = draftOf(shape);
    return { name, draft, bench: createBench(draft) };
  });
  const { bench } = start;
  const draft = useStore(bench, (state) => state.draft);
  const { shape, fault } = useMemo(() => checked(draft), [draft]);
  const [name, setName] = useState(start.name);
  const [flow, setFlow] = useState<PreviewStatus>({ state: 'solving' });
  const [leaving, setLeaving] = useState(false);
  const isStored = subject.shapeName !== undefined;

  const save = (as: Subject, title: string): void => {
    const { design, edit } = useEditor.getState();
    const outcome = saveSubject(design, as, title, shape!);
    edit(() => marked(outcome));
    onClose();
    if (as.shapeName !== undefined || as.fromPart !== undefined) return;
    toast(`“${title}” is in the palette.`, {
      action: { label: 'Add it', run: () => addPart({ kind: 'custom', shape: title }) },
    });
  };

  const remove = (): void => {
    const { design, edit } = useEditor.getState();
    const without = deleteShape(design, subject.shapeName!);
    edit(() => without);
    onClose();
  };

  const leave = (): void => (draft === start.draft ? onClose() : setLeaving(!leaving));

  const footer = leaving ? (
    <>
      <p role="alert">Discard your changes to this part?</p>
      <Button key="stay" autoFocus onClick={() => setLeaving(false)}>
        Keep editing
      </Button>
      <Button variant="danger" onClick={onClose}>
        Discard
      </Button>
    </>
  ) : (
    <>
      {isStored && <Button onClick={() => tryEdit(remove)}>Delete</Button>}
      {isStored && (
        <Button
          disabled={!shape}
          onClick={() => tryEdit(() => save({}, freshShapeName(useEditor.getState().design, name.trim())))}
        >
          Save as a copy
        </Button>
      )}
      <Button onClick={leave}>Cancel</Button>
      <Button variant="primary" disabled={!shape} onClick={() => tryEdit(() => save(subject, name.trim()))}>
        Save part
      </Button>
    </>
  );

  return (
    <Dialog
      title="Part editor"
      size="full"
      footer={footer}
      onClose={leave}
      onKeyDown={(event) => onBenchKey(bench, event)}
    >
      <div className="bench">
        <div className="bench-view">
          <Stage
            bench={bench}
            shape={shape}
            faultAt={fault instanceof ShapeFault ? fault.at : undefined}
            onStatus={setFlow}
          />
          <BenchToolbar bench={bench} />
          <Status fault={fault} flow={flow} />
        </div>
        <div className="bench-panel">
          <div className="bench-lists">
            <label className="section">
              <span className="heading">Name</span>
              <input value={name} spellCheck={false} onChange={(event) => setName(event.target.value)} />
            </label>
            <PortList bench={bench} />
            <VertexTable bench={bench} />
            <PillarTable bench={bench} />
          </div>
          <SelectionDetails bench={bench} />
        </div>
      </div>
    </Dialog>
  );
}
