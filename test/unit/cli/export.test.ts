import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { run } from '../../../src/cli/export.ts';
import { InputError } from '../../../src/base/errors.ts';
import { straight } from '../formats/drawings.ts';

const folder = mkdtempSync(join(tmpdir(), 'runnel-'));
afterAll(() => rmSync(folder, { recursive: true }));

const CHANNEL = {
  parts: [straight('s', 1000)],
  boundary: { 's.in': { pressure: 12 }, 's.out': { pressure: 0 } },
  probes: [[500, 0]],
};

async function exported(name, flags = [], json = CHANNEL) {
  writeFileSync(join(folder, 'chip.json'), JSON.stringify({ runnel: 1, ...json }));
  await run([join(folder, 'chip.json'), '-o', join(folder, name), ...flags]);
  return readFileSync(join(folder, name), 'latin1');
}

describe('runnel export', () => {
  it.each([
    ['a.DXF', [], /\$INSUNITS\n70\n4\n/],
    ['a.dxf', ['--unit', 'um'], /\$INSUNITS\n70\n13\n/],
    ['a.svg', ['--punch', '0.75 mm'], /r="0.375"/],
    ['a.stl', ['--height', '40', '--solid', 'fluid'], /^Runnel fluid/],
    ['a.csv', [], /^probe 1,probe,(6|6\.0{9}\d*|5\.9{9}\d*),/m],
    ['a.cir', [], /^R0_0_1 s_in s_out 12$/m],
  ])('writes %s with %j', async (name, flags, expected) => {
    expect(await exported(name, flags)).toMatch(expected);
  });

  it.each([
    ['b.png', [], /names no format/],
    ['b.stl', [], /needs one. Give the height/],
    ['b.stl', ['--height', '0'], /height must be from/],
    ['b.dxf', ['--unit', 'in'], /--unit must be mm or um/],
    ['b.dxf', ['--punch', '2 bar'], /--punch: bar is the unit of a pressure/],
    ['b.svg', ['--solid', 'fluid'], /--solid does not apply to SVG/],
    ['b.cir', [], /flow at s.in cannot balance/, { ...CHANNEL, boundary: { 's.in': { flow: 1e-7 } } }],
  ])('refuses %s with %j, and writes nothing', async (name, flags, message, json) => {
    const refusal = await exported(name, flags, json).catch((error) => error);
    expect(refusal).toBeInstanceOf(InputError);
    expect(refusal.message).toMatch(message);
    expect(existsSync(join(folder, name))).toBe(false);
  });

  it('warns of parts and of punch holes that overlap', async () => {
    const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
    await exported('c.dxf', [], { parts: [straight('a', 1000), straight('b', 1000, [500, -500], 90)] });
    expect(printed).toHaveBeenCalledWith(expect.stringMatching(/a and b overlap/));
    await exported('c.svg', ['--punch', '1001']);
    expect(printed).toHaveBeenLastCalledWith(expect.stringMatching(/punch holes at s.in and s.out overlap/));
    printed.mockRestore();
  });
});
