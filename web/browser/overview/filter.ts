// What the search box and the two lists leave of the grid and of the runs.
import type { GridCell, GridRow, Overview, RunRow } from '../../../reports/view/overview.js';

/** Without case, accents and signs, so that `DIT-002` finds `DIT_002`. */
const plain = (text: string): string =>
  text
    .normalize('NFD')
    .toLowerCase()
    .replace(/rfi_esc_test_|[^\p{L}\p{N}\s]/gu, '');

export interface Choice {
  q?: string | undefined;
  line?: string | undefined;
  verdict?: string | undefined;
  environment?: string | undefined;
}

export interface Filtered {
  lines: Overview['lines'];
  grid: GridRow[];
  runs: RunRow[];
}

/** `moreText` gives further text of a run to search in, such as its steps. */
export function filtered(
  overview: Pick<Overview, 'lines' | 'grid'>,
  allRuns: readonly RunRow[],
  { q = '', line, verdict, environment }: Choice,
  moreText: (id: string) => string = () => '',
): Filtered {
  const all = plain(q).split(/\s+/).filter(Boolean);
  // A word that is a line's id means that line. Otherwise "DD" would be found in any "added".
  const named = overview.lines.filter(({ id }) => all.includes(plain(id))).map(({ id }) => id);
  const words = all.filter((word) => !named.some((id) => plain(id) === word));
  const names = new Map(overview.lines.map(({ id, name }) => [id, plain(`${id} ${name}`)]));
  const isOnLine = (id: string): boolean => id === (line ?? id) && (named.length === 0 || named.includes(id));
  const lacking = (test: string, title: string, id: string): string[] => {
    const text = `${plain(`${test} ${title}`)} ${names.get(id)}`;
    return words.filter((word) => !text.includes(word));
  };
  const isTestId = (word: string): boolean => overview.grid.some(({ test }) => plain(test) === word);

  const runs = allRuns.filter((run) => {
    if (!isOnLine(run.line) || run.verdict !== (verdict ?? run.verdict)) return false;
    if (run.environment !== (environment ?? run.environment)) return false;
    const rest = lacking(run.test, run.title, run.line);
    if (rest.length === 0 || rest.some(isTestId)) return rest.length === 0;
    const text = plain([run.variant, run.text, ...run.tags, moreText(run.id)].join(' '));
    return rest.every((word) => text.includes(word));
  });
  const withRun = new Set(runs.map((run) => `${run.test} ${run.line}`));
  const fits = ({ test, title }: GridRow, cell: GridCell): boolean =>
    isOnLine(cell.line) &&
    cell.verdict === (verdict ?? cell.verdict) &&
    (withRun.has(`${test} ${cell.line}`) || (!environment && lacking(test, title, cell.line).length === 0));
  const grid = overview.grid
    .map((row) => ({ ...row, cells: row.cells.filter((cell) => fits(row, cell)) }))
    .filter(({ cells }) => cells.length > 0);
  const used = new Set(grid.flatMap(({ cells }) => cells.map((cell) => cell.line)));
  return { lines: overview.lines.filter(({ id }) => used.has(id)), grid, runs };
}
