import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.ts';

/** Checks of the exported files by programs that are not ours: ezdxf and ngspice. */
export default defineConfig({ test: { ...base.test, include: ['test/outside/*.test.ts'] } });
