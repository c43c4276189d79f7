import type { ReactElement } from 'react';
import { editorSight } from './editor-sight.ts';
import { FieldView } from './FieldView.tsx';

export const FieldLayer = (): ReactElement => <FieldView source={editorSight} />;
