import fc from 'fast-check';
import { expect, it } from 'vitest';
import { placeLabels } from '../../../../src/app/editor/canvas/labels/label-layout.ts';
import { visiblePorts } from '../../../../src/app/editor/canvas/visible-ports.ts';
import { fieldStops, pumpStops } from '../../../../src/app/features/inspector/stops.ts';
import { toScreen, toWorld } from '../../../../src/app/state/camera.ts';
import { useEditor } from '../../../../src/app/state/editor.ts';
import { boxesMeet, partsIn } from '../../../../src/app/state/spatial.ts';
import { savedDesign } from '../../../../src/app/state/view.ts';
import { pinch } from '../../../../src/app/viewport/moves.ts';
import { deleteParts } from '../../../../src/design/edits/remove.ts';
import { moveParts } from '../../../../src/design/edits/transform.ts';
import { isNumberField } from '../../../../src/parts/fields.ts';
import { PART_KINDS } from '../../../../src/parts/kinds.ts';
import { open, state, straight } from './driver.ts';

const whole = (min, max) => fc.integer({ min, max });
const rows = (count) =>
  Array.from({ length: count }, (_, i) => straight(`s${i}`, [1500 * (i % 10), 300 * Math.floor(i / 10)]));

it('finds what a search of every part finds, as parts move and go', () => {
  open({ parts: rows(300) });
  const property = fc.property(whole(0, 299), whole(-3000, 15000), whole(-3000, 9000), (n, x, y) => {
    const { id } = state().design.parts[n % state().design.parts.length];
    state().edit((design) => (n % 40 === 0 ? deleteParts(design, [id]) : moveParts(design, [id], [y, x]).design));
    const box = { minX: x, minY: y, maxX: x + 4000, maxY: y + 4000 };
    const ids = (parts) => parts.map(({ part }) => part.id).sort();
    expect(ids(partsIn(state().layout, box))).toEqual(
      ids(state().layout.parts.filter((placed) => boxesMeet(placed.box, box))),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 250 });
});

it('keeps the drawing under both fingers in a pinch', () => {
  open({});
  const [before, after] = [
    [
      [100, 100],
      [200, 150],
    ],
    [
      [300, 50],
      [600, 200],
    ],
  ];
  const held = before.map((finger) => toWorld(state(), finger));
  pinch(useEditor, before, after);
  held.forEach((point, i) =>
    expect(toScreen(state(), point)).toEqual(after[i].map((value) => expect.closeTo(value, 9))),
  );
});

it('restores a saved view on a canvas of another size', () => {
  open({ parts: rows(3) });
  state().setCamera({ centre: [1234, -56], scale: 0.5 });
  state().setView({ heatmap: 'speed' });
  const saved = savedDesign(state());
  state().setViewport({ width: 400, height: 900 });
  state().loadDesign(saved);
  expect(state()).toMatchObject({ camera: { centre: [1234, -56], scale: 0.25 }, view: { heatmap: 'speed' } });
});

it('keeps a design in view when the canvas shrinks, but leaves a close-up alone', () => {
  const shrunkFrom = (scale) => {
    open({ parts: rows(100) });
    state().setCamera({ centre: [7250, 1350], scale });
    state().setViewport({ width: 400, height: 600 });
    return state().camera.scale;
  };
  expect(shrunkFrom(0.05)).toBeLessThan(400 / 14500);
  expect(shrunkFrom(0.5)).toBe(0.5);
});

it('marks fewer ports as the view widens', () => {
  open({ parts: rows(30), boundary: { 's0.in': { pressure: 1 } } });
  const markedAt = (scale) =>
    visiblePorts({ ...state(), camera: { centre: [7000, 300], scale } }).map(({ name }) => name);
  expect(markedAt(0.04)).toHaveLength(60);
  expect(markedAt(0.01)).toEqual(['s0.in']);
});

it('never lets labels meet each other or leave the canvas', () => {
  const request = fc.record({ x: whole(0, 400), y: whole(0, 300), turn: whole(0, 359), width: whole(30, 110) });
  const property = fc.property(fc.array(request, { minLength: 1, maxLength: 40, size: 'max' }), (asked) => {
    const requests = asked.map(({ x, y, turn, width }) => ({
      anchor: [x, y],
      away: [Math.cos(turn), Math.sin(turn)],
      gap: 12,
      width,
      height: 36,
    }));
    const boxes = placeLabels(requests, { width: 400, height: 300 }, () => false).filter(Boolean);
    expect(boxes.every((box) => box.minX >= 0 && box.minY >= 0 && box.maxX <= 400 && box.maxY <= 300)).toBe(true);
    expect(boxes.some((box, i) => boxes.slice(0, i).some((other) => boxesMeet(box, other)))).toBe(false);
  });
  fc.assert(property, { seed: 2 });
});

it('moves a label off a channel if there is another spot', () => {
  const request = { anchor: [200, 150], away: [1, 0], gap: 12, width: 60, height: 20 };
  const channel = { minX: 205, minY: 145, maxX: 400, maxY: 155 };
  const place = (covers) => placeLabels([request], { width: 400, height: 300 }, covers)[0];
  expect(place(() => false)).toEqual({ minX: 212, minY: 140, maxX: 272, maxY: 160 });
  expect(
    boxesMeet(
      place((box) => boxesMeet(box, channel)),
      channel,
    ),
  ).toBe(false);
});

it("gives every field a slider that rises, stays in range and stops at the field's default", () => {
  for (const field of Object.values(PART_KINDS).flatMap(({ fields }) => Object.values(fields).filter(isNumberField))) {
    const stops = fieldStops(field, field.default, field.default);
    expect(stops.every((stop, i) => stop >= field.min && stop <= field.max && (i === 0 || stop > stops[i - 1]))).toBe(
      true,
    );
    expect(stops, field.label).toContain(field.default);
  }
  expect(pumpStops(-3, 1).at(-1)).toBe(-10);
});
