import fc from 'fast-check';
import { expect, test } from 'vitest';
import { moveItem, removeItem, splitEdge, togglePort } from '../../../../src/app/features/part-editor/draft/edits.ts';
import { draftOf, shapeOfDraft } from '../../../../src/app/features/part-editor/draft/draft.ts';
import { openSubject, saveSubject } from '../../../../src/app/features/part-editor/subject.ts';
import { loopArea } from '../../../../src/geometry/regions/area.ts';
import { regionOf } from '../../../../src/geometry/regions/outline.ts';
import { partGeometry } from '../../../../src/parts/geometry.ts';
import { chainOf, jointsOf } from '../../design/support.ts';

const draftFor = (kind) => draftOf(openSubject(chainOf(kind), { fromPart: `${kind}1` }).shape);
const areaOf = (draft) => loopArea(regionOf(shapeOfDraft(draft)).outer);

test.each(['bend', 'y', 'tee', 'cross', 'taper', 'pillars', 'focusing', 'pocket'])(
  'a customised %s keeps its shape and its joints',
  (kind) => {
    const design = chainOf('straight', kind, 'straight');
    const draft = draftFor(kind);
    expect(draft.rings[0].filter(({ bulge }) => bulge)).toEqual([]);
    expect(areaOf(draft)).toBeCloseTo(loopArea(partGeometry(design.parts[1]).segments[0].body.region.outer), 4);
    expect(jointsOf(saveSubject(design, { fromPart: `${kind}1` }, 'mine', shapeOfDraft(draft)).design)).toEqual(
      jointsOf(design),
    );
  },
);

test('dragging any vertex or edge leaves the ports square', () => {
  const step = fc.integer({ min: -20, max: 20 });
  const drags = fc.tuple(
    fc.constantFrom('y', 'cross', 'bend', 'chamber'),
    fc.constantFrom('vertex', 'edge'),
    fc.nat(),
    step,
    step,
  );
  const property = fc.property(drags, ([part, kind, choice, dx, dy]) => {
    const draft = draftFor(part);
    const moved = moveItem(draft, { kind, ring: 0, index: choice % draft.rings[0].length }, [dx, dy]);
    expect(regionOf(shapeOfDraft(moved)).ports).toHaveLength(Object.keys(shapeOfDraft(draft).ports).length);
  });
  fc.assert(property, { seed: 8, numRuns: 300 });
});

test('ports stay on their edges as vertices come and go, and a split arc stays the same arc', () => {
  const draft = draftOf({
    outline: [[0, 50], [0, -50], { at: [200, -50], bulge: 0.5 }, [400, -50], [600, -50], [600, 50]],
    ports: { in: 0, out: 4 },
  });
  const split = splitEdge(draft, { ring: 0, index: 2 }, 0.3);
  expect(shapeOfDraft(split).ports).toEqual({ in: 0, out: 5 });
  expect(areaOf(split)).toBeCloseTo(areaOf(draft), 5);
  expect(shapeOfDraft(removeItem(split, { kind: 'vertex', ring: 0, index: 3 })).ports).toEqual({ in: 0, out: 4 });
  expect(Object.keys(shapeOfDraft(togglePort(togglePort(togglePort(draft, 0), 0), 5)).ports)).toEqual([
    'in',
    'out',
    'out2',
  ]);
});
