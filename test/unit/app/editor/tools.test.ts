import { describe, expect, it } from 'vitest';
import { useFeedback } from '../../../../src/app/state/feedback.ts';
import { addPart } from '../../../../src/app/editor/edits/add-part.ts';
import { copy, duplicateSelection, paste } from '../../../../src/app/editor/edits/clipboard.ts';
import { deleteSelection, flipSelection, selectConnected } from '../../../../src/app/editor/edits/selection.ts';
import { joinByNextPort } from '../../../../src/app/editor/edits/joined.ts';
import {
  pressArrow,
  pressEnter,
  pressEscape,
  startChannelTool,
  stepPort,
} from '../../../../src/app/editor/commands/navigate.ts';
import { finishNote } from '../../../../src/app/editor/tools/note.ts';
import { rotateHandle } from '../../../../src/app/editor/targets.ts';
import { chooseTool } from '../../../../src/app/editor/tools/tools.ts';
import { toWorld } from '../../../../src/app/state/camera.ts';
import { drawingWarnings } from '../../../../src/design/checks/checks.ts';
import { click, drag, drop, mateOf, open, part, port, state, straight } from './driver.ts';

const apart = { parts: [straight('a', [-1500, 0]), straight('b', [500, 800])] };
const selected = () => [...state().selection.parts].sort();

describe('moving', () => {
  it('turns a part to join the port that it is brought to, in one undo step', () => {
    open({ parts: [straight('a', [-1000, 0]), straight('b', [800, 500], { angle: 90 })] });
    drag([
      [800, 1000],
      [400, 700],
      [30, 540],
    ]);
    expect(part('b')).toMatchObject({ at: [0, 0], angle: 0 });
    expect(mateOf('a.out')).toBe('b.in');
    expect(state().past).toHaveLength(1);
  });

  it('shows a mismatch of widths and does not join', () => {
    open({ parts: [straight('a', [-1000, 0]), straight('b', [500, 500], { width: 200 })] });
    const seen = [];
    const stop = useFeedback.subscribe(({ mismatch }) => mismatch && seen.push(mismatch));
    drag([
      [1000, 500],
      [520, 0],
    ]);
    stop();
    expect(seen.at(-1)).toEqual({ at: [0, 0], widths: [200, 100] });
    expect(mateOf('a.out')).toBeUndefined();
  });

  it('leaves no trace after Escape', () => {
    open(apart);
    const before = state().design;
    drag(
      [
        [-1000, 0],
        [0, -700],
      ],
      { escape: true, altKey: true },
    );
    expect(state().design).toBe(before);
    expect(state().past).toHaveLength(0);
  });

  it('keeps to an axis with Shift, and drags a copy with Alt', () => {
    open(apart);
    drag(
      [
        [-1000, 0],
        [-900, -700],
      ],
      { shiftKey: true, altKey: true },
    );
    expect(state().design.parts.map(({ at }) => at)).toEqual([
      [-1500, 0],
      [500, 800],
      [-1500, -700],
    ]);
  });

  it('turns the selection by its handle, in steps of 15°', () => {
    open({ parts: [straight('a', [-500, 0])] });
    click([0, 0]);
    const [x, y] = toWorld(state(), rotateHandle(state()));
    drag([
      [x, y],
      [-y + 20, x],
    ]);
    expect(part('a')).toMatchObject({ at: [0, -500], angle: 90 });
  });

  it('makes one undo step of a run of nudges', () => {
    open(apart);
    click([-1000, 0]);
    for (let i = 0; i < 3; i++) pressArrow([0, 1], true);
    expect(part('a').at).toEqual([-1500, 150]);
    expect(state().past).toHaveLength(1);
  });
});

describe('a joined part', () => {
  const attach = (kind) => {
    open({ parts: [straight('a', [0, 0], { angle: 30 })], boundary: { 'a.out': { pressure: 5 } } });
    state().select({ port: 'a.out' });
    addPart({ kind });
  };

  it('flips across its joint', () => {
    attach('bend');
    flipSelection('vertical');
    expect(mateOf('a.out')).toBe('bend1.in');
    expect(port('bend1.out').outward).toEqual([expect.closeTo(0.5, 9), expect.closeTo(-Math.sqrt(0.75), 9)]);
  });

  it('joins by each of its ports in turn, and keeps its pumps on the free ones', () => {
    attach('tee');
    const turns = [1, 2, 3].map(() => {
      joinByNextPort();
      return [mateOf('a.out'), ...Object.keys(state().design.boundary).sort()].join(' ');
    });
    expect(turns).toEqual([
      'tee1.out tee1.branch tee1.in',
      'tee1.branch tee1.in tee1.out',
      'tee1.in tee1.branch tee1.out',
    ]);
  });
});

describe('selecting', () => {
  it('boxes by walls, not by bounds', () => {
    open({ parts: [{ id: 'bend', kind: 'bend', radius: 1000, at: [-600, -600] }, straight('a', [-1800, 900])] });
    drag([
      [-1000, 1200],
      [-300, 200],
    ]);
    expect(selected()).toEqual(['a']);
  });

  it('toggles with Shift, and spreads along joints', () => {
    open({ parts: [straight('a', [-1000, 0]), straight('b', [0, 0]), straight('c', [0, 600])] });
    click([-500, 0]);
    click([500, 600], { shiftKey: true });
    expect(selected()).toEqual(['a', 'c']);
    click([500, 600], { shiftKey: true });
    selectConnected();
    expect(selected()).toEqual(['a', 'b']);
  });
});

describe('adding', () => {
  const pumped = {
    parts: [straight('a', [-1000, 0], { width: 60 })],
    boundary: { 'a.in': { flow: 4e-11 }, 'a.out': { pressure: 7 } },
  };

  it("gives a dropped part the port's width and its pressure", () => {
    open(pumped);
    drop('y', [900, 900], [20, -30]);
    expect(mateOf('a.out')).toBe('y1.in');
    expect(port('y1.in').width).toBeCloseTo(60, 9);
    expect(state().design.boundary).toEqual({
      'a.in': { flow: 4e-11 },
      'y1.left': { pressure: 7 },
      'y1.right': { pressure: 7 },
    });
  });

  it('shares a flow among the new ports', () => {
    open(pumped);
    state().select({ port: 'a.in' });
    addPart({ kind: 'y' });
    expect(state().design.boundary).toEqual({
      'y1.left': { flow: 2e-11 },
      'y1.right': { flow: 2e-11 },
      'a.out': { pressure: 7 },
    });
  });

  it('adds nothing when the part is taken back off the canvas', () => {
    open(pumped);
    drop('cross', [0, 0], null);
    expect(state().design.parts).toHaveLength(1);
    expect(state().past).toHaveLength(0);
  });

  it('chains parts that are added one after another', () => {
    open({});
    for (const kind of ['straight', 'bend', 'straight']) addPart({ kind });
    expect([mateOf('straight1.out'), mateOf('bend1.out')]).toEqual(['bend1.in', 'straight2.in']);
  });

  it('pastes and duplicates into free space, with pumps and notes', () => {
    open({ ...pumped, notes: [{ at: [0, 300], text: '<b>x</b>' }] });
    state().select({ parts: new Set(['a']), notes: [0] });
    paste(copy(false), [-500, 0]);
    duplicateSelection();
    expect(state().design.parts).toHaveLength(3);
    expect(Object.keys(state().design.boundary)).toHaveLength(6);
    expect(state().design.notes.map(({ text }) => text)).toEqual(Array(3).fill('<b>x</b>'));
    expect(drawingWarnings(state().layout)).toEqual([]);
  });

  it.each(['hello', '{"runnel": 1, "parts": [{"id": "x", "kind": "pipe"}]}'])('refuses to paste %s', (text) => {
    open(pumped);
    paste(text, null);
    expect(state().refusal).toMatch(/no Runnel parts|unknown kind/);
    expect(state().past).toHaveLength(0);
  });
});

describe('the channel tool', () => {
  it('joins two ports by a drag, and the channel follows a move', () => {
    open(apart);
    drag([
      [-500, 0],
      [0, 300],
      [480, 790],
    ]);
    drag([
      [1000, 800],
      [1300, -900],
    ]);
    expect(part('b').at).toEqual([800, -900]);
    expect([mateOf('a.out'), mateOf('b.in')]).toEqual(['channel1.in', 'channel1.out']);
    expect(state().past).toHaveLength(2);
  });

  it('passes through the waypoints that are clicked', () => {
    open(apart);
    chooseTool('channel');
    for (const point of [
      [-500, 0],
      [0, -900],
      [500, 800],
    ])
      click(point);
    expect(mateOf('b.in')).toBe('channel1.out');
    expect(state().layout.parts.at(-1).box.minY).toBeLessThan(-800);
    expect(state()).toMatchObject({ tool: 'select', past: { length: 1 } });
  });

  it('works from the keyboard, and Escape abandons it', () => {
    open(apart);
    const aim = () => {
      state().select({ port: 'a.out' });
      startChannelTool();
      stepPort(1);
      stepPort(1);
    };
    aim();
    pressEscape();
    expect(state().design.parts).toHaveLength(2);
    aim();
    pressEnter();
    expect(mateOf('b.in')).toBe('channel1.out');
  });
});

describe('probes, notes and lines', () => {
  it('pins a probe only in the fluid', () => {
    open(apart);
    chooseTool('probe');
    click([0, -900]);
    expect(state().refusal).toMatch(/inside a channel/);
    click([-1000, 10]);
    expect(state().design.probes).toEqual([[-1000, 10]]);
    deleteSelection();
    expect(state().design.probes).toEqual([]);
  });

  it('keeps a note only if something is typed', () => {
    open({});
    for (const text of ['  ', 'Inlet']) {
      chooseTool('note');
      click([100, 200]);
      finishNote(text);
    }
    expect(state().design.notes).toEqual([{ at: [100, 200], text: 'Inlet' }]);
    expect(state().past).toHaveLength(1);
  });

  it('squares a profile line that is nearly upright', () => {
    open(apart);
    chooseTool('line');
    drag([
      [-1000, -100],
      [-990, 100],
    ]);
    expect(state().profileLine[1][0]).toBe(state().profileLine[0][0]);
  });
});
