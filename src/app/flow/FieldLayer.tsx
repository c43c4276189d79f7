import type { ReactElement } from 'react';
import { editorFrames } from './frame/editor-frames.ts';
import { FieldView } from './FieldView.tsx';

/** The flow picture under the editor's canvas. */
export const FieldLayer = (): ReactElement => <FieldView source={editorFrames} />;
