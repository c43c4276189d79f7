import type { ReactElement, ReactNode } from 'react';
import { Layer, Stage } from 'react-konva/lib/ReactKonvaCore';
import { useEditor } from '../../state/editor.ts';
import { Grid } from './Grid.tsx';
import { Handles } from './Handles.tsx';
import { Outlines } from './Outlines.tsx';
import { PortLabels } from './PortLabels.tsx';

/** Konva only draws here. What is under the pointer is found through the spatial index. */
function Sheet({ children }: { children: ReactNode }): ReactElement {
  const { width, height } = useEditor((state) => state.viewport);
  return (
    <Stage className="canvas-sheet" width={width} height={height} listening={false}>
      <Layer listening={false}>{children}</Layer>
    </Stage>
  );
}

export const GridSheet = (): ReactElement => (
  <Sheet>
    <Grid />
  </Sheet>
);

export const MarkSheet = ({ readOnly }: { readOnly: boolean }): ReactElement => (
  <Sheet>
    <Outlines />
    <PortLabels />
    {!readOnly && <Handles />}
  </Sheet>
);
