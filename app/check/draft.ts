// The run sheet that a check proposes, for a person to correct.
import { existsSync } from 'node:fs';
import { InputError } from '../../io/input-error.js';
import { writeOutput } from '../../io/output-file.js';
import { csvOf, runSheetCells, type DraftRow } from '../../logs/run-sheet/write.js';
import { shortId } from '../../matrix/index.js';
import type { Checked, Proposal, TestName } from './types.js';

export const testLabel = ({ test, variant }: TestName): string =>
  `${shortId(test)}${variant === undefined ? '' : ` (${variant})`}`;

/** Why the part of the log is not recorded. */
export function doubtText({ doubt, tests, course, reason }: Proposal): string {
  const [likeliest = '', ...others] = tests.map(testLabel);
  const failure = reason === undefined ? '' : ` If it is ${likeliest}, it has not passed. ${reason}`;
  switch (doubt) {
    case 'unrecognised':
      return 'The on-board was at work, but the log shows none of the tests.';
    case 'several-tests':
    case 'several-variants':
      return `It fits ${[likeliest, ...others].join(' and ')} equally well.${failure}`;
    case 'too-common':
      return `It fits ${likeliest}, but any journey may have these messages.${failure}`;
    case 'may-be-preparation':
    case 'not-last':
      return `It fits ${likeliest}, but it may only prepare what follows.${failure}`;
    case 'unfinished':
      return course === 'aborted'
        ? `It begins like ${likeliest}, and is aborted with nothing wrong in it.`
        : `It begins like ${likeliest}, and then goes otherwise.${failure}`;
  }
}

function rowsOf({ runs, proposals }: Checked): DraftRow[] {
  const certain = runs.flatMap(({ test, variant, attempts }) =>
    attempts
      .filter(({ fromS }) => proposals.every((one) => one.fromS !== fromS))
      .map(({ fromS, toS }) => ({ test: shortId(test), variant, startS: fromS, endS: toS })),
  );
  // The question mark keeps a guess from being recorded before somebody has looked at it.
  const guessed = proposals.map((proposal) => {
    const [{ test = '', variant = undefined } = {}] = proposal.tests;
    return {
      test: `${shortId(test)}?`,
      variant,
      startS: proposal.fromS,
      endS: proposal.toS,
      remark: doubtText(proposal),
    };
  });
  return [...certain, ...guessed].sort((a, b) => a.startS - b.startS);
}

/** A sheet that is there already may hold somebody's corrections. */
export function refuseToOverwrite(path: string): void {
  if (existsSync(path))
    throw new InputError(`${path}: the file exists already; name another for the draft, or delete it.`);
}

/** As xlsx if the name ends so, and else as CSV. */
export async function writeDraftSheet(path: string, checked: Checked): Promise<void> {
  const cells = runSheetCells(rowsOf(checked), checked.origin);
  if (!/\.xlsx$/i.test(path)) return writeOutput(path, csvOf(cells), []);
  const [headings = [], ...rows] = cells;
  const columns = headings.map((label) => ({ label, width: label === 'remark' ? 70 : 16 }));
  const { workbookOf } = await import('../../reports/workbook.js');
  writeOutput(path, await workbookOf([{ heading: 'Run sheet', columns, rows }]), []);
}
