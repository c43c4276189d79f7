import { describe, expect, it } from 'vitest';
import { dxfEncodingNote } from '../../../src/formats/dxf/read/groups.ts';
import { dxf, on, rectangle } from '../formats/dxf/dxf-text.ts';
import { runnel, scratch } from './run.ts';

const { file } = scratch();
/** "Смеситель" in Windows-1251. */
const CYRILLIC = '\xd1\xec\xe5\xf1\xe8\xf2\xe5\xeb\xfc';
const bytes = (text) => Buffer.from(text, 'latin1');

describe('a design', () => {
  const named = (name, length = 900) =>
    JSON.stringify({ runnel: 1, name, parts: [{ id: 's', kind: 'straight', width: 80, length }] });

  it('gets a note on standard error if its encoding is guessed', () => {
    const { status, stdout, stderr } = runnel(['solve', file('old.json', bytes(named(CYRILLIC))), '--json']);
    expect([status, Object.keys(JSON.parse(stdout).ports)]).toEqual([0, ['s.in', 's.out']]);
    expect(stderr).toMatch(/^Note: .*old\.json: .* guessed to be Windows-1252\. .*\n$/);
  });

  it('gets one for a stray byte in UTF-8', () => {
    const damaged = Buffer.from(named('Смеситель X'));
    damaged[damaged.indexOf('X')] = 0xe9;
    expect(runnel(['export', '-', '-o', '-', '--format', 'svg'], damaged).stderr).toMatch(
      /standard input: .* UTF-8 with stray bytes/,
    );
  });

  it('is refused in one line that holds the note', () => {
    const { status, stderr } = runnel(['solve', '-'], bytes(named('Old', '9 \xec\xec')));
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^runnel: .*unknown unit.* guessed .*\n$/)]);
  });

  it.each(['utf8', 'utf16le'])('gets none in %s', (encoding) => {
    expect(runnel(['solve', '-'], Buffer.from(named('Смеситель'), encoding))).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('a mask', () => {
  const imported = (header) =>
    runnel(
      ['import', '-', '--unit', 'mm', '--inlet', '1,0', '--outlet', '3,0', '-o', file('out.json', '')],
      bytes(dxf(on(CYRILLIC, [rectangle(0, -0.1, 4, 0.1)]), { header })),
    );

  it('gets a note unless its header names the code page', () => {
    expect(imported([])).toMatchObject({ status: 0, stderr: expect.stringMatching(/guessed to be Windows-1252/) });
    expect(imported([[9, '$DWGCODEPAGE', 3, 'ANSI_1251']])).toMatchObject({ status: 0, stderr: '' });
  });

  it('is judged by its text alone if it is binary', () => {
    const binary = (layer) =>
      bytes(`AutoCAD Binary DXF\r\n\x1a\0\0\0LINE\0\x0a\0\x9a\x99\x99\x99\x99\x99\xb9\x3f\x08\0${layer}\0`);
    expect(dxfEncodingNote(binary('Flow'))).toBeUndefined();
    expect(dxfEncodingNote(binary(CYRILLIC))).toMatch(/guessed/);
  });
});
