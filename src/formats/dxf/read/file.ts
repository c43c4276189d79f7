import { InputError } from '../../../base/errors.ts';
import { MASK_LIMITS } from '../../../mask/limits.ts';
import { groupsIn } from './groups.ts';
import { DxfRecord } from './record.ts';

export interface Block {
  header: DxfRecord;
  entities: DxfRecord[];
}

/** Names in DXF ignore case, so `blocks` and `hiddenLayers` hold theirs in capitals. */
export interface DxfFile {
  entities: DxfRecord[];
  blocks: Map<string, Block>;
  /** Layers that are frozen or switched off. */
  hiddenLayers: Set<string>;
  /** The header's $INSUNITS, or 0. */
  unitCode: number;
}

function* recordsIn(bytes: Uint8Array): Generator<DxfRecord> {
  const { groups, counting } = groupsIn(bytes);
  let record: DxfRecord | undefined;
  for (const group of groups) {
    if (group.code !== 0) {
      record?.groups.push(group);
      continue;
    }
    if (record) yield record;
    record = new DxfRecord(group, counting);
    if (record.type === 'EOF') return;
  }
  if (record) yield record;
}

function addEntity(entities: DxfRecord[], record: DxfRecord): void {
  if (record.type === 'VERTEX' && entities.at(-1)?.type === 'POLYLINE') entities.at(-1)!.children.push(record);
  else if (record.type !== 'SEQEND') entities.push(record);
}

function unitCodeOf(header: DxfRecord): number {
  return (
    header
      .splitAt(9)
      .find((variable) => variable.text(9).toUpperCase() === '$INSUNITS')
      ?.number(70, 0) ?? 0
  );
}

export function checkMaskSize(bytes: number): void {
  if (bytes <= MASK_LIMITS.bytes) return;
  throw new InputError(
    `The DXF file has ${Math.ceil(bytes / 2 ** 20)} MB, and the limit is ${MASK_LIMITS.bytes / 2 ** 20} MB.`,
  );
}

/** The sections of a DXF file that bear on its drawing. */
export function readDxf(bytes: Uint8Array): DxfFile {
  checkMaskSize(bytes.length);
  const file: DxfFile = { entities: [], blocks: new Map(), hiddenLayers: new Set(), unitCode: 0 };
  let [section, complete] = ['', false];
  let block: Block | undefined;
  for (const record of recordsIn(bytes)) {
    if (record.type === 'SECTION' || record.type === 'ENDSEC') {
      complete ||= section === 'ENTITIES';
      section = record.text(2).toUpperCase();
      if (section === 'HEADER') file.unitCode = unitCodeOf(record);
    } else if (section === 'ENTITIES') {
      addEntity(file.entities, record);
    } else if (section === 'TABLES' && record.type === 'LAYER') {
      if (record.number(70, 0) & 1 || record.number(62, 0) < 0) file.hiddenLayers.add(record.text(2).toUpperCase());
    } else if (section === 'BLOCKS' && record.type === 'BLOCK') {
      block = { header: record, entities: [] };
      file.blocks.set(record.text(2).toUpperCase(), block);
    } else if (section === 'BLOCKS' && block && record.type !== 'ENDBLK') {
      addEntity(block.entities, record);
    }
  }
  if (complete) return file;
  throw new InputError(
    section
      ? `The DXF file is cut short: it ends inside its ${section.slice(0, 40)} section.`
      : 'This is not a DXF drawing: it has no ENTITIES section.',
  );
}
