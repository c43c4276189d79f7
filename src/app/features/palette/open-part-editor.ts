import { openDialog } from '../../ui/index.ts';

/** On one of the design's shapes, on a copy of a library part, or on a new shape. */
export function openPartEditor(subject: { shapeName?: string; fromPart?: string }): void {
  openDialog(() => import('../part-editor/PartEditor.tsx').then((module) => module.default), subject);
}
