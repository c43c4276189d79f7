// Classic Stokes flows, in the planar model.
import type { Shape } from '../../../geometry/regions/shape.ts';
import type { Example } from './example.ts';
import { Sketch } from './sketch.ts';

export const poiseuille: Example = {
  id: 'poiseuille',
  title: 'Poiseuille flow',
  about:
    'The same pressure drives two channels. Each profile is a parabola, and twice the width carries eight times the flow.',
  toTry:
    'Draw a profile line across a channel to plot the parabola. Double a length, or the viscosity, and the flow halves.',
  design: () =>
    new Sketch()
      .start('wide', 'straight', { width: 200, length: 800 })
      .start('narrow', 'straight', { width: 100, length: 800 }, { at: [0, -280] })
      .finish({
        name: 'Poiseuille flow',
        boundary: {
          'wide.in': { pressure: 0.6 },
          'wide.out': { pressure: 0 },
          'narrow.in': { pressure: 0.6 },
          'narrow.out': { pressure: 0 },
        },
        view: { heatmap: 'speed', tracers: true },
        sliders: [{ parameter: { part: 'narrow', field: 'width' }, min: 50, max: 250, label: 'Lower width' }],
      }),
};

const OBSTACLE: Shape = {
  outline: [
    [-200, 50],
    [-200, -50],
    [400, -50],
    [400, 50],
  ],
  ports: { in: 0, out: 2 },
  holes: [{ circle: [0, 14, 20] }],
};

export const returnToPoiseuille: Example = {
  id: 'return',
  title: 'Return to Poiseuille flow',
  about:
    'A pillar upsets the flow, but the upset falls about 70-fold with each channel width. This is why parts can be solved one by one.',
  toTry:
    'Compare the probes with the undisturbed 1.5 mm/s. Switch to vorticity, and note that upstream mirrors downstream.',
  design: () =>
    new Sketch({ obstacle: OBSTACLE }).start('channel', 'custom', { shape: 'obstacle' }).finish({
      name: 'Return to Poiseuille flow',
      boundary: { 'channel.in': { flow: '0.1 mm²/s' }, 'channel.out': { pressure: 0 } },
      probes: [
        [35, 0],
        [135, 0],
        [235, 0],
      ],
      view: { heatmap: 'speed', streamlines: true },
    }),
};

export const moffatt: Example = {
  id: 'moffatt',
  title: 'Moffatt eddies',
  about:
    'Flow past a wedge drives an endless chain of eddies into its tip, each turning against the last and hundreds of times weaker.',
  toTry:
    'Zoom in on the tip and point at each eddy to read its speed. Widen the opening and the eddies shrink into the corner.',
  design: () =>
    new Sketch().start('wedge', 'pocket', { opening: 180, reach: 340, floor: 0, arm: 200 }, { flip: true }).finish({
      name: 'Moffatt eddies',
      accuracy: 1e-10,
      boundary: { 'wedge.in': { flow: '0.1 mm²/s' }, 'wedge.out': { pressure: 0 } },
      view: { heatmap: 'speed', logScale: true, streamlines: true },
      sliders: [{ parameter: { part: 'wedge', field: 'opening' }, min: 100, max: 600, label: 'Opening' }],
    }),
};
