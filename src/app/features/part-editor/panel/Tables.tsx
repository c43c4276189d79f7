import { ChevronLeft, ChevronRight, Plus, Trash2 } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { tidyPoint } from '../../../../design/edits/tidy.ts';
import type { Point } from '../../../../geometry/point.ts';
import { InputError } from '../../../../base/errors.ts';
import { QuantityInput } from '../../../ui/controls/QuantityInput.tsx';
import { useDisplayUnits } from '../../../state/units.ts';
import { IconButton } from '../../../ui/index.ts';
import type { PartEditorStore } from '../store.ts';
import { addPillar, changeNode, changePillar, moveVertex, removeItem } from '../draft/edits.ts';
import type { Item } from '../draft/draft.ts';
import { onGrid } from '../draft/picking.ts';
import { tryEdit, usualRadius } from '../stage/tools.ts';

const PAGE = 24;

interface Row {
  item: Item;
  at: Point;
  size: number;
  move(to: Point): void;
  resize(size: number): void;
}

interface TableProps {
  store: PartEditorStore;
  title: string;
  noun: string;
  sizeLabel: string;
  count: number;
  /** The selected row, whose page is shown. */
  current?: number;
  row(index: number): Row;
  children?: ReactNode;
}

function TableRow({
  store,
  name,
  sizeLabel,
  row,
  current,
}: {
  store: PartEditorStore;
  name: string;
  sizeLabel: string;
  row: Row;
  current: boolean;
}): ReactElement {
  const { item, at, size, move, resize } = row;
  const common = { dimension: 'length', unit: useDisplayUnits().length } as const;
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => void (current && ref.current!.scrollIntoView({ block: 'nearest' })), [current]);
  const remove = (): void => store.getState().change(removeItem(store.getState().draft, item), null);
  return (
    <div
      ref={ref}
      className="part-editor-row"
      data-current={current || undefined}
      onFocus={() => store.setState({ selected: item })}
    >
      <span className="muted number">{item.index}</span>
      <QuantityInput {...common} label={`${name} x`} value={at[0]} onCommit={(x) => move([x, at[1]])} />
      <QuantityInput {...common} label={`${name} y`} value={at[1]} onCommit={(y) => move([at[0], y])} />
      <QuantityInput {...common} label={`${name} ${sizeLabel.toLowerCase()}`} value={size} onCommit={resize} />
      <IconButton icon={Trash2} label={`Delete ${name.toLowerCase()}`} onClick={() => tryEdit(remove)} />
    </div>
  );
}

function Table({ store, title, noun, sizeLabel, count, current, row, children }: TableProps): ReactElement {
  const first = PAGE * Math.floor((current ?? 0) / PAGE);
  const turnTo = (index: number): void => store.setState({ selected: row(index).item });
  return (
    <section className="section" aria-label={title}>
      <div className="row">
        <h3 className="heading grow">{title}</h3>
        {count > PAGE && (
          <>
            <IconButton
              icon={ChevronLeft}
              label="Previous page"
              disabled={first === 0}
              onClick={() => turnTo(first - PAGE)}
            />
            <IconButton
              icon={ChevronRight}
              label="Next page"
              disabled={first + PAGE >= count}
              onClick={() => turnTo(first + PAGE)}
            />
          </>
        )}
        {children}
      </div>
      {count > 0 && (
        <div>
          <div className="part-editor-row hint" aria-hidden>
            {['', 'x', 'y', sizeLabel].map((label) => (
              <span key={label}>{label}</span>
            ))}
          </div>
          {Array.from({ length: Math.min(PAGE, count - first) }, (_, i) => first + i).map((index) => (
            <TableRow
              key={index}
              store={store}
              name={`${noun} ${index}`}
              sizeLabel={sizeLabel}
              row={row(index)}
              current={index === current}
            />
          ))}
        </div>
      )}
    </section>
  );
}

/** The vertices of the outline, or of the island that is selected. */
export function VertexTable({ store }: { store: PartEditorStore }): ReactElement {
  const { draft, selected, change } = useStore(store);
  const chosen = selected?.kind === 'pillar' ? null : selected;
  const ring = chosen?.ring ?? 0;
  const row = (index: number): Row => {
    const [node, item] = [draft.rings[ring][index], { kind: 'vertex', ring, index } as const];
    return {
      item,
      at: node.at,
      size: node.smooth || node.radius,
      move: (to) => change(moveVertex(draft, item, to)),
      resize(size) {
        if (size < 0) throw new InputError('A radius cannot be negative.');
        if (node.bulge) throw new InputError('An arc starts here. Only a corner of two straight edges can be rounded.');
        change(changeNode(draft, item, node.smooth ? { smooth: size } : { radius: size }));
      },
    };
  };
  const title = ring ? 'Vertices of the island' : 'Vertices';
  return (
    <Table
      store={store}
      title={title}
      noun="Vertex"
      sizeLabel="Radius"
      count={draft.rings[ring].length}
      current={chosen?.index}
      row={row}
    />
  );
}

export function PillarTable({ store }: { store: PartEditorStore }): ReactElement {
  const { draft, selected, camera, change } = useStore(store);
  const count = draft.pillars.length;
  const row = (index: number): Row => ({
    item: { kind: 'pillar', index },
    at: draft.pillars[index].at,
    size: 2 * draft.pillars[index].radius,
    move: (to) => change(changePillar(draft, index, { at: tidyPoint(to) })),
    resize(diameter) {
      if (diameter <= 0) throw new InputError('A diameter must be positive.');
      change(changePillar(draft, index, { radius: diameter / 2 }));
    },
  });
  const add = (): void =>
    change(addPillar(draft, { at: onGrid(camera.centre, camera), radius: usualRadius(draft) }), {
      kind: 'pillar',
      index: count,
    });
  const current = selected?.kind === 'pillar' ? selected.index : undefined;
  return (
    <Table store={store} title="Pillars" noun="Pillar" sizeLabel="Diameter" count={count} current={current} row={row}>
      <IconButton icon={Plus} label="Add a pillar" onClick={add} />
    </Table>
  );
}
