import type { Verdict } from '../../../reports/tables.js';
import type { GridCell } from '../../../reports/view/overview.js';
import { href } from '../common/address.js';
import { texts, useReportWords } from '../common/context.js';
import { SIGNS } from '../common/parts.js';
import type { Filtered } from './filter.js';

const useTexts = texts({
  outline: [
    'With an outline only: it does not count toward a Statement',
    'Solo contorno: non vale per uno Statement',
  ],
  keys: ['The arrow keys move from cell to cell.', 'Le frecce spostano da una cella all’altra.'],
});

const MOVES: Record<string, [rows: number, columns: number]> = {
  ...{ ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] },
};

/** The whole grid is one stop of the Tab key. */
function move(event: KeyboardEvent): void {
  const [rows, columns] = MOVES[event.key] ?? [];
  const cell = (event.target as HTMLElement).closest('td');
  const table = cell?.closest('table');
  if (rows === undefined || columns === undefined || !cell || !table) return;
  event.preventDefault();
  let [row, column] = [(cell.parentElement as HTMLTableRowElement).rowIndex, cell.cellIndex];
  for (let next; (next = table.rows[(row += rows)]?.cells[(column += columns)]);) {
    const link = next.querySelector('a');
    if (link) return link.focus();
  }
}

function Mark({ test, cell, isFirst }: { test: string; cell: GridCell; isFirst: boolean }) {
  const words = useReportWords();
  const { line, verdict, reason, run, isOutline, fault } = cell;
  const label = `${test} · ${line}${fault ? ` (${words.fault}: ${fault})` : ''}: ${words[verdict]}${reason ? `. ${reason}` : ''}`;
  return (
    <a
      class={`mark is-${verdict}${isOutline ? ' outline' : ''}`}
      href={run ? href(['run', run]) : href(['not-run'])}
      title={label}
      aria-label={label}
      tabIndex={isFirst ? 0 : -1}
    >
      {SIGNS[verdict]}
      {fault && '*'}
    </a>
  );
}

export function Grid({ lines, grid }: Pick<Filtered, 'lines' | 'grid'>) {
  const [words, t] = [useReportWords(), useTexts()];
  const cells = grid.flatMap((row) => row.cells);
  const verdicts = new Set<Verdict>(cells.map(({ verdict }) => verdict));
  return (
    <>
      <p class="key">
        {[...verdicts].map((verdict) => (
          <span>
            <span class={`mark is-${verdict}`}>{SIGNS[verdict]}</span> {words[verdict]}
          </span>
        ))}
        {cells.some(({ isOutline }) => isOutline) && (
          <span>
            <span class="mark is-passed outline">✓</span> {t.outline}
          </span>
        )}
        {cells.some(({ fault }) => fault) && <span>* {words.fault}</span>}
        <span>{t.keys}</span>
      </p>
      <table id="grid" class={lines.length > 6 ? 'many' : 'few'} aria-label={words.grid} onKeyDown={move}>
        <thead>
          <tr>
            <th>{words.test}</th>
            {lines.map(({ id, name }) => (
              <th title={name}>
                <span>{id}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {grid.map(({ test, title, cells: own }) => (
            <tr key={test}>
              <th scope="row" title={title}>
                <b>{test}</b> {title}
              </th>
              {lines.map(({ id }) => {
                const cell = own.find(({ line }) => line === id);
                return <td>{cell && <Mark test={test} cell={cell} isFirst={cell === cells[0]} />}</td>;
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
