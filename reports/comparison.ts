import { markup, type Markup, printable } from '../io/markup.js';
import { plural } from '../logs/account.js';
import type { Comparison, Line, Sighting } from '../logs/compare/index.js';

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

const differences = ({ lines }: Comparison): Line[] => lines.filter(({ kind }) => kind !== 'same');
const when = ({ clock, time }: Sighting): string => clock ?? `${time} s`;

function summary(compared: Compared): string {
  const counts = Object.entries(WORDS).flatMap(([name, words]) => {
    const count = compared.lines.filter(({ kind }) => kind === name).length;
    return count > 0 ? `${count} ${words}` : [];
  });
  const ignored = compared.ignored.length > 0 ? ` Ignored: ${compared.ignored.join(', ')}.` : '';
  return `${compared.equivalent ? 'Equivalent' : 'Not equivalent'}: ${counts.join(', ')}.${ignored}`;
}

export function asText(compared: Compared): string {
  const found = differences(compared);
  const entries = found.slice(0, MAX_PRINTED).flatMap(({ kind, text, a, b, variables = [] }) => {
    const side = (name: string, seen: Sighting | undefined): string[] =>
      seen
        ? [
            `    ${name}  ${when(seen)}  ${seen.at}${kind === 'reaction' ? `  after ${seen.reactionS} s` : ''}`,
          ]
        : [];
    const changes = variables.map(
      ({ name, a: before = 'absent', b: after = 'absent' }) => `    ${name}: ${before} → ${after}`,
    );
    return [`${WORDS[kind]}: ${text}`, ...side('A', a), ...side('B', b), ...changes];
  });
  const more =
    found.length > MAX_PRINTED ? [`… and ${found.length - MAX_PRINTED} more; --json lists all.`] : [];
  return printable(
    [`A  ${compared.a}`, `B  ${compared.b}`, '', ...entries, ...more, summary(compared)].join('\n'),
  );
}

export function asJson(compared: Compared): string {
  const { lines, ...rest } = compared;
  const found = differences(compared);
  return JSON.stringify({ ...rest, same: lines.length - found.length, differences: found }, undefined, 2);
}

function cell({ text, variables = [] }: Line, seen: Sighting | undefined, side: 'a' | 'b'): Markup {
  if (!seen) return markup`<td class="none"></td>`;
  const reaction = seen.reactionS !== undefined && ` · answered in ${seen.reactionS} s`;
  const values = variables.map(
    (variable) => markup`<li>${variable.name} = <mark>${variable[side] ?? 'absent'}</mark></li>`,
  );
  return markup`<td>${text}<small>${when(seen)} · ${seen.at}${reaction}</small>${values.length > 0 && markup`<ul>${values}</ul>`}</td>`;
}

/** Long runs of equal messages are folded, so that the page stays light whatever the logs' size. */
function rowsOf(lines: Line[]): Markup[] {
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
    if (folded > 0) note(plural(folded, 'equal message'));
    folded = 0;
    if (rows.length >= MAX_PAGE_ROWS) {
      note(`${plural(lines.length - index, 'further message')}; esc compare --json lists every difference`);
      break;
    }
    rows.push(
      markup`<tr class="${line.kind}">${cell(line, line.a, 'a')}<th scope="row">${WORDS[line.kind]}</th>${cell(line, line.b, 'b')}</tr>`,
    );
  }
  if (folded > 0) note(plural(folded, 'equal message'));
  return rows;
}

export function asPage(compared: Compared): string {
  return markup`<!doctype html>
    <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
    <title>Comparison of two logs</title>
    <style>
      body{font:15px/1.4 system-ui,sans-serif;color:#1b1f24;background:#fff;max-width:75rem;margin:2rem auto;padding:0 1rem}
      table{border-collapse:collapse;width:100%;table-layout:fixed}
      td,th{border-bottom:1px solid #d5d9de;padding:.35rem .6rem;vertical-align:top;text-align:left;overflow-wrap:anywhere}
      thead th{position:sticky;top:0;background:#eef0f3}thead th:nth-child(2){width:7rem}
      small{display:block;color:#555d66}ul{margin:.3rem 0 0;padding-left:1.1rem}
      .same th{font-weight:400;color:#555d66}.missing{background:#fde8e8}.extra{background:#e4f5e7}
      .changed,.moved,.reaction{background:#fff5d6}.none{background:#f4f5f6}.fold{text-align:center;color:#555d66}
    </style>
    <h1>Comparison of two logs</h1>
    <p>${summary(compared)}</p>
    ${compared.warnings.length > 0 && markup`<ul>${compared.warnings.map((warning) => markup`<li>${warning}</li>`)}</ul>`}
    <table><thead><tr><th>A: ${compared.a}</th><th>Finding</th><th>B: ${compared.b}</th></tr></thead>
    <tbody>${rowsOf(compared.lines)}</tbody></table></html>`.text;
}
