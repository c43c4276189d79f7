import { formatQuantity } from '../../../design/quantities/units.ts';
import { drawReadings } from '../../editor/canvas/labels/draw-labels.ts';
import { sampleAt } from '../../state/results/live.ts';
import { type Projection, toScreen } from '../../state/camera.ts';
import { useEditor } from '../../state/editor.ts';
import { roundLength } from '../../viewport/steps.ts';
import { cssColour } from '../../ui/theme.ts';
import type { ColourScale } from '../../../scene/heatmap/colour-scale.ts';
import { labelAnchor, ticksOf } from '../../flow/controls/ticks.ts';
import { inletColour, MOST_INLETS_LISTED } from '../../flow/draw/inlet-colours.ts';
import { contextOf, Painter, releaseContext } from '../../flow/draw/painter.ts';
import { Tracers } from '../../flow/draw/tracers.ts';
import { editorFrames } from '../../flow/frame/editor-frames.ts';
import type { FlowFrame } from '../../flow/frame/frame.ts';

type Context = CanvasRenderingContext2D;

/** Something in the strip under the picture, drawn from the top left corner of its slot. */
type Key = (context: Context) => void;

/** Image pixels to a CSS pixel, and sizes in CSS pixels. */
const SHARPNESS = 2;
const MARGIN = 24;
const NOTE = { width: 224, indent: 8, line: 18 };
const SLOT = { width: 240, height: 64 };

function write(context: Context, text: string, x: number, y: number, { anchor = 0, muted = false } = {}): void {
  context.font = `${muted ? 400 : 500} 12px ${cssColour('--font')}`;
  context.fillStyle = cssColour(muted ? '--text-muted' : '--text');
  context.fillText(text, x - anchor * context.measureText(text).width, y);
}

const scaleKey =
  (scale: ColourScale): Key =>
  (context) => {
    write(context, scale.title, 0, 12);
    write(context, scale.unit, SLOT.width, 12, { anchor: 1, muted: true });
    const gradient = context.createLinearGradient(0, 0, SLOT.width, 0);
    scale.ramp.forEach((colour, i) => gradient.addColorStop(i / (scale.ramp.length - 1), colour));
    context.fillStyle = gradient;
    context.fillRect(0, 19, SLOT.width, 11);
    for (const { place, label } of ticksOf(scale)) {
      write(context, label, place * SLOT.width, 46, { anchor: labelAnchor(place), muted: true });
      context.fillRect(place * SLOT.width - 0.5, 30, 1, 3);
    }
  };

const inletKey =
  (inlets: readonly string[]): Key =>
  (context) =>
    inlets.slice(0, MOST_INLETS_LISTED).forEach((name, inlet) => {
      const [x, y] = [(Math.floor(inlet / 3) * SLOT.width) / 2, 12 + 17 * (inlet % 3)];
      context.fillStyle = inletColour(inlet, inlets.length);
      context.fillRect(x, y - 9, 9, 9);
      write(context, name.length > 16 ? `${name.slice(0, 15)}…` : name, x + 14, y);
    });

const lengthKey =
  (scale: number): Key =>
  (context) => {
    const length = roundLength((0.3 * SLOT.width) / scale);
    write(context, formatQuantity(length, 'length', { unit: length < 1000 ? 'µm' : 'mm' }), 0, 12);
    context.fillRect(0, 22, length * scale, 3);
  };

/** Breaks text between words, as a note on the canvas does. */
function wrapped(context: Context, text: string): string[] {
  return text.split('\n').flatMap((paragraph) =>
    paragraph.split(' ').reduce<string[]>((lines, word) => {
      const longer = `${lines.at(-1)} ${word}`;
      return lines.length > 0 && context.measureText(longer).width <= NOTE.width
        ? lines.with(-1, longer)
        : [...lines, word];
    }, []),
  );
}

function drawNotes(context: Context, projection: Projection): void {
  Object.assign(context, { font: `13px ${cssColour('--font')}`, lineWidth: 4, lineJoin: 'round' });
  Object.assign(context, { fillStyle: cssColour('--text'), strokeStyle: cssColour('--canvas') });
  for (const { at, text } of useEditor.getState().design.notes) {
    const [x, y] = toScreen(projection, at);
    wrapped(context, text).forEach((line, i) => {
      context.strokeText(line, x + NOTE.indent, y + (i + 1) * NOTE.line);
      context.fillText(line, x + NOTE.indent, y + (i + 1) * NOTE.line);
    });
  }
}

function drawFlow(context: Context, frame: FlowFrame): void {
  const { width, height } = frame.projection.viewport;
  const canvas = Object.assign(document.createElement('canvas'), {
    width: SHARPNESS * width,
    height: SHARPNESS * height,
  });
  const gl = contextOf(canvas);
  if (!gl) throw new Error('This browser has no WebGL2, so it cannot draw the picture.');
  try {
    new Painter(gl).draw(frame);
    context.drawImage(canvas, 0, 0, width, height);
  } finally {
    releaseContext(gl);
  }
  if (frame.tracers) new Tracers().draw(context, frame.tracers, frame.projection, 0);
}

/**
 * The canvas's present view as a PNG, with its readings and notes, and its legend and a scale bar in a strip beneath.
 */
export async function renderPicture(): Promise<Blob> {
  const samples = await sampleAt(useEditor.getState().design.probes);
  const frame = editorFrames.current();
  const { heatmap, wallShear, tracers, projection } = frame;
  const { width, height } = projection.viewport;
  const keys = [heatmap, wallShear].flatMap((scale) => (scale ? [scaleKey(scale)] : []));
  if (tracers && tracers.inlets.length > 1) keys.push(inletKey(tracers.inlets));
  keys.push(lengthKey(projection.camera.scale));
  const columns = Math.max(1, Math.floor((width - MARGIN) / (SLOT.width + MARGIN)));
  const strip = Math.ceil(keys.length / columns) * SLOT.height + MARGIN / 2;

  const canvas = Object.assign(document.createElement('canvas'), {
    width: SHARPNESS * width,
    height: SHARPNESS * (height + strip),
  });
  const context = canvas.getContext('2d')!;
  context.scale(SHARPNESS, SHARPNESS);
  context.fillStyle = cssColour('--canvas');
  context.fillRect(0, 0, width, height);
  drawFlow(context, frame);
  drawReadings(context, samples);
  drawNotes(context, projection);
  context.fillStyle = cssColour('--surface');
  context.fillRect(0, height, width, strip);
  keys.forEach((key, i) => {
    context.save();
    context.translate(
      MARGIN + (i % columns) * (SLOT.width + MARGIN),
      height + MARGIN / 2 + Math.floor(i / columns) * SLOT.height,
    );
    key(context);
    context.restore();
  });
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The picture is too large to save.')))),
  );
}
