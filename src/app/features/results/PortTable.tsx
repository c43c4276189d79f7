import { type ReactElement, useState } from 'react';
import type { Layout } from '../../../design/layout/types.ts';
import { visibleBox } from '../../state/camera.ts';
import { useEditor } from '../../state/editor.ts';
import { boxAround, boxesMeet, openPort, ownerOf } from '../../state/spatial.ts';
import type { Column } from './port-columns.ts';

/** In pixels. Only the rows near the window exist; spacers stand for the rest. */
const ROW_HEIGHT = 28;
const ROWS_DRAWN = 40;
const ROWS_ABOVE = 10;

interface Props {
  layout: Layout;
  terminals: readonly number[];
  columns: readonly Column[];
}

/** Selects the port, or its part where it is joined, and brings it into view. */
function reveal(name: string): void {
  const editor = useEditor.getState();
  const terminal = editor.layout.terminals[editor.layout.terminalOf.get(name) ?? -1];
  if (!terminal) return;
  editor.select(
    openPort(editor.layout, name) ? { port: name } : { parts: new Set([ownerOf(editor.layout, terminal).part.id]) },
  );
  if (!boxesMeet(visibleBox(editor), boxAround(terminal.centre, 0)))
    editor.setCamera({ ...editor.camera, centre: terminal.centre });
}

export function PortTable({ layout, terminals, columns }: Props): ReactElement {
  const [topRow, setTopRow] = useState(0);
  const selected = useEditor(({ selection }) => selection.port);
  const first = Math.max(0, Math.min(topRow - ROWS_ABOVE, terminals.length - ROWS_DRAWN));
  const drawn = terminals.slice(first, first + ROWS_DRAWN);
  const spacer = (rows: number): ReactElement | false =>
    rows > 0 && <tr aria-hidden style={{ height: rows * ROW_HEIGHT }} />;
  const classOf = ({ estimated }: Column): string | undefined => (estimated ? 'results-estimated' : undefined);
  return (
    <div
      className="results-scroll"
      onScroll={({ currentTarget }) => setTopRow(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))}
    >
      <table className="table results-ports" aria-label="Ports" aria-rowcount={terminals.length + 1}>
        <thead>
          <tr aria-rowindex={1}>
            <th scope="col">Port</th>
            {columns.map((column) => (
              <th key={column.title} scope="col" title={column.about} className={classOf(column)}>
                {column.title} <small>{column.unit}</small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {spacer(first)}
          {drawn.map((terminal, row) => {
            const { name } = layout.terminals[terminal];
            return (
              <tr
                key={name}
                aria-rowindex={first + row + 2}
                aria-current={name === selected || undefined}
                style={{ height: ROW_HEIGHT }}
              >
                <th scope="row">
                  <button type="button" title={name} onClick={() => reveal(name)}>
                    {name}
                  </button>
                </th>
                {columns.map((column) => (
                  <td key={column.title} className={classOf(column)}>
                    {column.text(terminal)}
                    {column.aside && <small>{column.aside(terminal)}</small>}
                  </td>
                ))}
              </tr>
            );
          })}
          {spacer(terminals.length - first - drawn.length)}
        </tbody>
      </table>
    </div>
  );
}
