import { Pencil, PenTool } from 'lucide-react';
import { type ComponentProps, type ReactElement, useState } from 'react';
import type { Point } from '../../../geometry/point.ts';
import { focusCanvas } from '../../editor/canvas/surface.ts';
import { addPart } from '../../editor/edits/add-part.ts';
import { rollBack } from '../../editor/edits/gesture.ts';
import { moveFocus } from '../../ui/arrow-keys.ts';
import { Button, IconButton } from '../../ui/index.ts';
import { openPartEditor } from '../part-editor/open.ts';
import { type Entry, PartGrid } from '../../editor/part-grid/PartGrid.tsx';
import { Thumbnail } from '../../editor/part-grid/Thumbnail.tsx';
import { followPress } from './tile-drag.ts';
import './palette.css';

const editButton = ({ shape }: Entry): ReactElement | false =>
  shape !== undefined && (
    <IconButton
      icon={Pencil}
      label={`Edit ${shape}`}
      tabIndex={-1}
      onClick={() => openPartEditor({ shapeName: shape })}
    />
  );

export function Palette(): ReactElement {
  const [ghost, setGhost] = useState<{ entry: Entry; at: Point } | null>(null);

  const tile = (entry: Entry, index: number): ComponentProps<'button'> => ({
    tabIndex: index === 0 ? 0 : -1,
    onPointerDown(event) {
      if (event.button === 0 && event.isPrimary)
        followPress(event.nativeEvent, event.currentTarget, entry, (at) => setGhost(at && { entry, at }));
    },
    onClick({ currentTarget, detail }) {
      const byPointer = detail > 0;
      if (byPointer && 'dragged' in currentTarget.dataset) return;
      rollBack();
      addPart(entry);
      if (byPointer) focusCanvas();
    },
  });

  return (
    <div className="palette">
      <PartGrid label="Palette" tile={tile} badge={editButton} onKeyDown={moveFocus} />
      <Button icon={PenTool} onClick={() => openPartEditor({})}>
        New part
      </Button>
      {ghost && (
        <div className="palette-ghost" style={{ left: ghost.at[0], top: ghost.at[1] }}>
          <Thumbnail geometry={ghost.entry.geometry} />
        </div>
      )}
    </div>
  );
}
