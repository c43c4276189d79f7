import { type ReactElement, useMemo } from 'react';
import { Shape } from 'react-konva/lib/ReactKonvaCore';
import { useTheme } from '../../ui/theme.ts';
import { type Inks, type Pen, readInks } from './pen.ts';

/** One Konva node for any number of marks, drawn in screen coordinates: a node for each would cost more than the drawing. */
export function Paint({ draw }: { draw: (pen: Pen, inks: Inks) => void }): ReactElement {
  const theme = useTheme((state) => state.theme);
  const { inks } = useMemo(() => ({ theme, inks: readInks() }), [theme]);
  return <Shape listening={false} sceneFunc={(context) => draw(context._context, inks)} />;
}
