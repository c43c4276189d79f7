import { InputError } from '../../../base/errors.ts';
import { MASK_LIMITS } from '../../../mask/limits.ts';
import { countText } from '../../../base/wording.ts';
import { READERS } from './entities.ts';
import type { Block, DxfFile } from './file.ts';
import type { DxfRecord } from './record.ts';

/** What some entities amount to with their blocks placed. `curves` is a low estimate. */
interface Counts {
  entities: number;
  curves: number;
  nesting: number;
}

export const blockOf = ({ blocks }: DxfFile, insert: DxfRecord): Block | undefined =>
  blocks.get(insert.text(2).toUpperCase());

/** The columns and rows of an insert's array. */
export const arrayOf = (insert: DxfRecord): number[] =>
  [70, 71].map((code) => Math.max(1, Math.floor(insert.number(code, 1))));

export function checkCurves(count: number, record: DxfRecord): void {
  if (count <= MASK_LIMITS.curves) return;
  throw new InputError(
    `${record.place} takes the drawing past the limit of ${countText(MASK_LIMITS.curves)} lines and arcs.`,
  );
}

function leastCurves(record: DxfRecord): number {
  if (record.type === 'CIRCLE') return 2;
  if (record.type === 'LWPOLYLINE') return record.groups.filter(({ code }) => code === 20).length - 1;
  return record.children.length ? record.children.length - 1 : Number(READERS.has(record.type));
}

/** Refuses a file that is past a limit, or has a block that contains itself, without placing any block. */
export function checkCounts(file: DxfFile): void {
  const known = new Map<Block, Counts>();
  const ofInsert = (insert: DxfRecord, block: Block, within: readonly Block[]): Counts => {
    const path = [...within, block];
    if (within.includes(block)) {
      throw new InputError(
        `${insert.place} makes a block contain itself: ${path.map(({ header }) => header.text(2)).join(' → ')}.`,
      );
    }
    if (path.length + (known.get(block)?.nesting ?? 0) > MASK_LIMITS.blockNesting) {
      throw new InputError(`${insert.place} nests blocks past the limit of ${MASK_LIMITS.blockNesting} deep.`);
    }
    if (!known.has(block)) known.set(block, ofAll(block.entities, path));
    const [{ entities, curves, nesting }, [columns, rows]] = [known.get(block)!, arrayOf(insert)];
    return { entities: columns * rows * (entities + 1), curves: columns * rows * curves, nesting: nesting + 1 };
  };
  const ofAll = (records: readonly DxfRecord[], within: readonly Block[]): Counts => {
    const total = { entities: 0, curves: 0, nesting: 0 };
    for (const record of records) {
      const block = record.type === 'INSERT' ? blockOf(file, record) : undefined;
      const own = block
        ? ofInsert(record, block, within)
        : { entities: 1, curves: Math.max(0, leastCurves(record)), nesting: 0 };
      total.entities += own.entities;
      total.curves += own.curves;
      total.nesting = Math.max(total.nesting, own.nesting);
      if (total.entities > MASK_LIMITS.entities) {
        throw new InputError(
          `${record.place} takes the drawing past the limit of ${countText(MASK_LIMITS.entities)} entities, with blocks placed.`,
        );
      }
      checkCurves(total.curves, record);
    }
    return total;
  };
  ofAll(file.entities, []);
}
