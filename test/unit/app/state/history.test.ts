import fc from 'fast-check';
import { expect, it } from 'vitest';
import { NO_HISTORY, recorded, redone, UNDO_STEPS, undone } from '../../../../src/app/state/history.ts';

it('moves as a cursor does in a list of states', () => {
  const property = fc.property(fc.array(fc.constantFrom('edit', 'undo', 'redo'), { size: 'medium' }), (actions) => {
    let now = { present: 0, history: NO_HISTORY };
    let [states, cursor] = [[0], 0];
    actions.forEach((action, i) => {
      if (action === 'edit') {
        now = { present: i + 1, history: recorded(now.history, now.present) };
        states = [...states.slice(0, ++cursor), i + 1];
      } else {
        const step = (action === 'undo' ? undone : redone)(now.history, now.present);
        const next = cursor + (action === 'undo' ? -1 : 1);
        expect(step !== undefined).toBe(next in states);
        if (step) [now, cursor] = [step, next];
      }
      expect(now).toEqual({
        present: states[cursor],
        history: { past: states.slice(0, cursor), future: states.slice(cursor + 1).reverse() },
      });
    });
  });
  fc.assert(property, { seed: 1 });
});

it('forgets the oldest steps beyond the limit', () => {
  let history = NO_HISTORY;
  for (let state = 0; state < UNDO_STEPS + 3; state++) history = recorded(history, state);
  expect(history.past).toHaveLength(UNDO_STEPS);
  expect(history.past[0]).toBe(3);
});
