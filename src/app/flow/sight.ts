import type { Layout } from '../../design/layout/types.ts';
import type { Streamlines } from '../../scene/types.ts';
import type { Answer, Results } from '../state/results/store.ts';
import type { Lens } from '../state/camera.ts';
import type { ViewSettings } from '../state/view.ts';
import { cssColour, type Theme } from '../ui/theme.ts';
import { rgbOf } from './gl.ts';
import { type ColourScale, type Heatmap, heatmapFor, heatmapScale, wallShearScale } from './scales.ts';

type Palette = Record<'fluid' | 'wall' | 'failed', number[]>;

/** All that decides one frame of the flow picture. */
export interface Sight {
  answer: Answer | null;
  /** Where the parts are now, which the answer may not have caught up with. */
  layout?: Layout;
  lens: Lens;
  heatmap: Heatmap;
  heat: ColourScale | null;
  wallShear: ColourScale | null;
  streamlines: Streamlines | null;
  tracers: Streamlines | null;
  palette: Palette;
}

const palettes = new Map<Theme, Palette>();

/** Reading a token makes the browser work out styles, so each theme's are read once, while it is in force. */
function paletteOf(theme: Theme): Palette {
  if (!palettes.has(theme)) {
    const [fluid, wall, danger] = (['--fluid', '--wall', '--danger'] as const).map((token) => rgbOf(cssColour(token)));
    palettes.set(theme, { fluid, wall, failed: fluid.map((value, channel) => 0.55 * value + 0.45 * danger[channel]) });
  }
  return palettes.get(theme)!;
}

export interface Outlook {
  view: ViewSettings;
  lens: Lens;
  pressureUnit: string;
  theme: Theme;
}

export function sightOf(
  { answer, lines }: Pick<Results, 'answer' | 'lines'>,
  { view, lens, pressureUnit, theme }: Outlook,
): Sight {
  const heat = answer && heatmapScale(answer, view, pressureUnit, theme);
  return {
    answer,
    lens,
    heatmap: heat ? heatmapFor(view.heatmap, answer.design.depth) : 'none',
    heat,
    wallShear: answer && wallShearScale(answer, view),
    streamlines: view.streamlines ? lines : null,
    tracers: view.tracers ? lines : null,
    palette: paletteOf(theme),
  };
}
