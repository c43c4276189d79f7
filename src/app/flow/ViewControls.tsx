import { ChartSpline, Grip, SquareDashedBottom, Waves } from 'lucide-react';
import type { ReactElement } from 'react';
import { HEATMAPS } from '../../design/types.ts';
import { useEditor } from '../state/editor.ts';
import { IconButton } from '../ui/controls/Button.tsx';
import { type Heatmap, HEATMAP_NAMES, heatmapFor } from './scales.ts';

const TOGGLES = [
  { setting: 'streamlines', label: 'Streamlines', icon: Waves },
  { setting: 'tracers', label: 'Tracers', icon: Grip },
  { setting: 'wallShear', label: 'Wall shear', icon: SquareDashedBottom },
  { setting: 'logScale', label: 'Logarithmic colours', icon: ChartSpline },
] as const;

export function ViewControls(): ReactElement {
  const view = useEditor((editor) => editor.view);
  const depth = useEditor((editor) => editor.design.depth);
  const setView = useEditor((editor) => editor.setView);
  const heatmap = heatmapFor(view.heatmap, depth);
  const canBeLogarithmic = view.wallShear || (heatmap !== 'pressure' && heatmap !== 'none');
  return (
    <div className="field-card view-controls" role="group" aria-label="Flow picture">
      <select
        aria-label="Heatmap"
        value={heatmap}
        onChange={({ target }) => setView({ heatmap: target.value as Heatmap })}
      >
        {HEATMAPS.filter((each) => heatmapFor(each, depth) === each).map((each) => (
          <option key={each} value={each}>
            {HEATMAP_NAMES[each]}
          </option>
        ))}
      </select>
      {TOGGLES.map(({ setting, label, icon }) => (
        <IconButton
          key={setting}
          icon={icon}
          label={label}
          pressed={view[setting]}
          disabled={setting === 'logScale' && !canBeLogarithmic}
          onClick={() => setView({ [setting]: !view[setting] })}
        />
      ))}
    </div>
  );
}
