import { markup, type Markup } from '../io/markup.js';
import { plural } from '../logs/account.js';
import { type Comparison, type Line, ONE_SIDED_TELEGRAMS, type Sighting } from '../logs/compare/index.js';

export interface Compared extends Comparison {
  a: string;
  b: string;
  warnings: string[];
}

const WORDS: Record<Line['kind'], string> = {
  same: 'same',
  missing: 'missing in B',
  extra: 'extra in B',
  changed: 'changed',
  moved: 'in another order',
  reaction: 'other reaction time',
};
const MAX_PRINTED = 50;
const MAX_PAGE_ROWS = 5000;
const CONTEXT_ROWS = 3;

const when = ({ clock, time }: Sighting): string => clock ?? `${Number(time.toFixed(3))} s`;
const where = ({ at, step }: Sighting): string => (step === undefined ? at : `${at} (step ${step})`);

/** A comparison without the lines that are the same. */
export type Differences = Omit<Compared, 'lines'> & { same: number; differences: Line[] };

export function differencesOf({ lines, ...rest }: Compared): Differences {
  const differences = lines.filter(({ kind }) => kind !== 'same');
  return { ...rest, same: lines.length - differences.length, differences };
}

export function countsText({ same, differences }: Differences): string {
  const counts = Object.entries(WORDS).flatMap(([name, words]) => {
    const count = name === 'same' ? same : differences.filter(({ kind }) => kind === name).length;
    return count > 0 ? `${count} ${words}` : [];
  });
  return counts.join(', ') || 'the logs have no channel in common';
}

/** What "equivalent" does and does not cover, a sentence each. */
export function scopeSentences({
  compared,
  leftOut,
  ignored,
  groups = [],
}: Omit<Comparison, 'lines' | 'equivalent'>): string[] {
  const renumbered = groups.filter(({ a, b }) => a !== b).map(({ a, b }) => `${a} = ${b}`);
  const lists = {
    Compared: compared.join(', '),
    'Left out': leftOut.join('; '),
    Ignored: ignored.filter((it) => it !== ONE_SIDED_TELEGRAMS).join(', '),
    'Balise groups paired (NID_C/NID_BG in A = in B)': renumbered.join(', '),
  };
  return Object.entries(lists).flatMap(([heading, list]) => (list ? `${heading}: ${list}.` : []));
}

const summary = (found: Differences): string[] => [
  `${found.equivalent ? 'Equivalent' : 'Not equivalent'}: ${countsText(found)}.`,
  ...scopeSentences(found),
];

/** The first `limit` differences, a few lines of text each. */
export function differenceLines(found: readonly Line[], limit: number): string[] {
  const entries = found.slice(0, limit).flatMap(({ kind, text, a, b, variables = [] }) => {
    const side = (name: string, seen: Sighting | undefined): string[] =>
      seen
        ? [
            `    ${name}  ${when(seen)}  ${where(seen)}${kind === 'reaction' ? `  after ${seen.reactionS} s` : ''}`,
          ]
        : [];
    const changes = variables.map(
      ({ name, a: before = 'absent', b: after = 'absent' }) => `    ${name}: ${before} → ${after}`,
    );
    return [`${WORDS[kind]}: ${text}`, ...side('A', a), ...side('B', b), ...changes];
  });
  return found.length > limit
    ? [...entries, `… and ${found.length - limit} more; --json lists all.`]
    : entries;
}

export function asText(compared: Compared): string {
  const found = differencesOf(compared);
  const entries = differenceLines(found.differences, MAX_PRINTED);
  return [`A  ${compared.a}`, `B  ${compared.b}`, '', ...entries, ...summary(found)].join('\n');
}

export const asJson = (compared: Compared): string => JSON.stringify(differencesOf(compared), undefined, 2);

function cell({ text, variables = [] }: Line, seen: Sighting | undefined, side: 'a' | 'b'): Markup {
  if (!seen) return markup`<td class="none"></td>`;
  const reaction = seen.reactionS !== undefined && ` · answered in ${seen.reactionS} s`;
  const values = variables.map(
    (variable) => markup`<li>${variable.name} = <mark>${variable[side] ?? 'absent'}</mark></li>`,
  );
  return markup`<td>${text}<small>${when(seen)} · ${where(seen)}${reaction}</small>${values.length > 0 && markup`<ul>${values}</ul>`}</td>`;
}

/** Long runs of equal events are folded, so that the page stays light whatever the logs' size. */
function rowsOf(lines: Line[], maxRows: number): Markup[] {
  const rows: Markup[] = [];
  let folded = 0;
  const note = (text: string): number =>
    rows.push(markup`<tr><td colspan="3" class="fold">${text}</td></tr>`);
  for (const [index, line] of lines.entries()) {
    const near = lines.slice(Math.max(0, index - CONTEXT_ROWS), index + CONTEXT_ROWS + 1);
    if (lines.length > 200 && near.every(({ kind }) => kind === 'same')) {
      folded++;
      continue;
    }
    if (folded > 0) note(plural(folded, 'equal event'));
    folded = 0;
    if (rows.length >= maxRows) {
      note(`${plural(lines.length - index, 'further event')}; esc compare --json lists every difference`);
      break;
    }
    rows.push(
      markup`<tr class="${line.kind}">${cell(line, line.a, 'a')}<th scope="row">${WORDS[line.kind]}</th>${cell(line, line.b, 'b')}</tr>`,
    );
  }
  if (folded > 0) note(plural(folded, 'equal event'));
  return rows;
}

export const linesTable = (a: string, b: string, lines: Line[], maxRows = MAX_PAGE_ROWS): Markup =>
  markup`<table class="lines"><thead><tr><th>A: ${a}</th><th>Finding</th><th>B: ${b}</th></tr></thead>
    <tbody>${rowsOf(lines, maxRows)}</tbody></table>`;

export const listOf = (texts: readonly string[]): Markup | false =>
  texts.length > 0 && markup`<ul>${texts.map((text) => markup`<li>${text}</li>`)}</ul>`;

export function pageOf(title: string, body: Markup): string {
  return markup`<!doctype html>
    <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
    <title>${title}</title>
    <style>
      body{font:15px/1.4 system-ui,sans-serif;color:#1b1f24;background:#fff;max-width:75rem;margin:2rem auto;padding:0 1rem}
      table{border-collapse:collapse;width:100%;table-layout:fixed}
      td,th{border-bottom:1px solid #d5d9de;padding:.35rem .6rem;vertical-align:top;text-align:left;overflow-wrap:anywhere}
      thead th{position:sticky;top:0;background:#eef0f3}.lines thead th:nth-child(2){width:7rem}
      small{display:block;color:#555d66}ul{margin:.3rem 0 0;padding-left:1.1rem}
      .same th{font-weight:400;color:#555d66}.missing{background:#fde8e8}.extra{background:#e4f5e7}
      .changed,.moved,.reaction{background:#fff5d6}.none{background:#f4f5f6}.fold{text-align:center;color:#555d66}
      .regression,.failed{background:#fde8e8}.repair,.passed{background:#e4f5e7}
      .other-verdict,.other-logs,.not-compared,.inconclusive{background:#fff5d6}
      body>ul{margin-bottom:1rem}section{margin-top:2.5rem}h2{font-size:1.15rem}a{color:#17559c}
    </style>
    <h1>${title}</h1>
    ${body}</html>`.text;
}

export function asPage(compared: Compared): string {
  const [answer, ...scope] = summary(differencesOf(compared));
  return pageOf(
    'Comparison of two logs',
    markup`<p><strong>${answer}</strong></p>${listOf([...scope, ...compared.warnings])}
      ${linesTable(compared.a, compared.b, compared.lines)}`,
  );
}
