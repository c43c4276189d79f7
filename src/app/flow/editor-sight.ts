import { useResults } from '../state/results/store.ts';
import { useEditor } from '../state/editor.ts';
import { displayUnits } from '../state/units.ts';
import { useTheme } from '../ui/theme.ts';
import type { SightSource } from './FieldView.tsx';
import { sightOf } from './sight.ts';

/** The editor's design, through its camera. */
export const editorSight: SightSource = {
  look() {
    const editor = useEditor.getState();
    const { view, camera, viewport, layout } = editor;
    const outlook = {
      view,
      lens: { camera, viewport },
      pressureUnit: displayUnits(editor).pressure,
      theme: useTheme.getState().theme,
    };
    return { ...sightOf(useResults.getState(), outlook), layout };
  },

  watch(changed) {
    const stops = [
      useEditor.subscribe(
        (now, before) =>
          (['view', 'camera', 'viewport', 'layout'] as const).some((key) => now[key] !== before[key]) && changed(),
      ),
      useResults.subscribe((now, before) => (now.answer !== before.answer || now.lines !== before.lines) && changed()),
    ];
    return () => stops.forEach((stop) => stop());
  },
};
