import { expect, it } from 'vitest';
import { createStore } from 'zustand';
import { createCameraState } from '../../../../src/app/state/camera-state.ts';
import { PointerTracker } from '../../../../src/app/viewport/pointer-tracker.ts';

const SURFACE = { setPointerCapture() {}, getBoundingClientRect: () => ({ left: 10, top: 20 }) };

const at = (x, y, pointerType = 'mouse', pointerId = 1) => ({
  clientX: x + 10,
  clientY: y + 20,
  pointerType,
  pointerId,
});

/** A viewport of 200 by 100 pixels, at two pixels a µm, and a log of what its handlers hear. */
function setUp() {
  const store = createStore(createCameraState);
  store.getState().setViewport({ width: 200, height: 100 });
  store.getState().setCamera({ centre: [0, 0], scale: 2 });
  const log = [];
  const tracker = new PointerTracker(SURFACE, store, {
    hover: (pointer) => log.push(pointer ? `hover ${pointer.world}` : 'leave'),
    press({ world }) {
      log.push(`press ${world}`);
      return {
        drag: (to) => log.push(`drag ${to.world}`),
        release: (_, dragged) => log.push(dragged ? 'drop' : 'click'),
        cancel: () => log.push('cancel'),
      };
    },
  });
  return { store, tracker, log };
}

it('tells a click from a drag, in the coordinates of the drawing', () => {
  const { tracker, log } = setUp();
  tracker.move(at(120, 40));
  tracker.down(at(120, 40));
  tracker.move(at(123, 40));
  tracker.up(at(123, 40));
  tracker.down(at(100, 50));
  tracker.move(at(110, 50));
  tracker.move(at(102, 50));
  tracker.up(at(102, 50));
  tracker.leave();
  expect(log).toEqual(['hover 10,5', 'press 10,5', 'click', 'press 0,0', 'drag 5,0', 'drag 1,0', 'drop', 'leave']);
});

it('ignores a cancelled press until it is lifted', () => {
  const { tracker, log } = setUp();
  tracker.down(at(100, 50));
  tracker.cancel();
  tracker.move(at(150, 50));
  tracker.up(at(150, 50));
  tracker.move(at(160, 50));
  expect(log).toEqual(['press 0,0', 'cancel', 'hover 30,0']);
});

it('cancels a press whose end was never reported', () => {
  const { tracker, log } = setUp();
  tracker.down(at(100, 50));
  tracker.down(at(120, 50));
  expect(log).toEqual(['press 0,0', 'cancel', 'press 10,0']);
});

it('gives up a press for a pinch, and starts nothing with the finger that is left', () => {
  const { store, tracker, log } = setUp();
  tracker.down(at(100, 50, 'touch', 1));
  tracker.down(at(120, 50, 'touch', 2));
  tracker.move(at(160, 50, 'touch', 2));
  tracker.up(at(160, 50, 'touch', 2));
  tracker.move(at(40, 50, 'touch', 1));
  tracker.up(at(40, 50, 'touch', 1));
  expect(log).toEqual(['press 0,0', 'cancel']);
  expect(store.getState().camera).toEqual({ centre: [expect.closeTo(0, 9), expect.closeTo(0, 9)], scale: 6 });
});
