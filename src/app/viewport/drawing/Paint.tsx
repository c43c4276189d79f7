import type { ReactElement } from 'react';
import { Shape } from 'react-konva/lib/ReactKonvaCore';
import type { DrawContext } from './context.ts';
import { type Tokens, useTokens } from './tokens.ts';

/** One Konva shape for any number of marks, in screen coordinates. A shape for each would cost more than drawing it. */
export function Paint({ draw }: { draw: (context: DrawContext, tokens: Tokens) => void }): ReactElement {
  const tokens = useTokens();
  return <Shape listening={false} sceneFunc={(context) => draw(context, tokens)} />;
}
