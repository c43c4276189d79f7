import { expect, test } from 'vitest';
import { settle } from '../../../../src/app/state/storage/autosave-record.ts';

const opened = { writer: 'earlier', edit: 4 };
const mine = { writer: 'mine', edit: 2, base: opened };

test.each([
  ['nothing stored', undefined, 'write', 'drop'],
  ['what this tab opened', opened, 'write', 'drop'],
  ['an earlier edit of this tab', { writer: 'mine', edit: 1 }, 'write', 'write'],
  ['the same edit, replayed from a rescue copy', { writer: 'mine', edit: 2 }, 'write', 'write'],
  ['a later edit of this tab', { writer: 'mine', edit: 3 }, 'drop', 'drop'],
  ['further edits by the tab that wrote what this one opened', { writer: 'earlier', edit: 5 }, 'fork', 'drop'],
  ['an edit by a third tab', { writer: 'other', edit: 1 }, 'fork', 'drop'],
])('an edit, and a change of view, over %s', (_name, stored, edit, view) => {
  expect(settle({ record: mine, viewOnly: false }, stored)).toBe(edit);
  expect(settle({ record: mine, viewOnly: true }, stored)).toBe(view);
});
