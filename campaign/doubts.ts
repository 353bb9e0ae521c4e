// A log that says it comes from somewhere else does not count until a person has confirmed that it belongs here.
import { REFERENCE_ON_BOARD, UNNAMED_ON_BOARD } from '../core/trace/events.js';
import { entriesOf, isRehearsal, type Doubt, type Entry, type StoredRun } from './records.js';
import { differ, type Settings } from './settings.js';

function onBoardDoubts({ onBoard, subject, watch }: StoredRun, settings: Settings | undefined): Doubt[] {
  if (watch || onBoard.name === UNNAMED_ON_BOARD) return [];
  if (onBoard.name === REFERENCE_ON_BOARD) return [{ about: 'reference' }];
  const name = subject?.onBoard || (settings?.onBoard.name ?? '');
  const software = subject?.software || (settings?.onBoard.software ?? '');
  const { version = '' } = onBoard;
  return [
    ...(differ(onBoard.name, name)
      ? [{ about: 'on-board' as const, stated: onBoard.name, expected: name }]
      : []),
    ...(differ(version, software)
      ? [{ about: 'software' as const, stated: version, expected: software }]
      : []),
  ];
}

/** The doubts about a run that nobody has answered. `entries` are those about the run. */
export function doubtsOf(run: StoredRun, entries: readonly Entry[], settings: Settings | undefined): Doubt[] {
  if (isRehearsal(run)) return [];
  const confirmed = entriesOf(entries, 'confirmation').flatMap(({ doubts }) =>
    doubts.map((it) => JSON.stringify(it)),
  );
  return [...(run.doubts ?? []), ...onBoardDoubts(run, settings)].filter(
    (doubt) => !confirmed.includes(JSON.stringify(doubt)),
  );
}

export function doubtText(doubt: Doubt): string {
  switch (doubt.about) {
    case 'reference':
      return 'its log names the reference on-board of esc-check';
    case 'window':
      return `the rest of its log could not be searched for other attempts (${doubt.cause})`;
    default:
      return `its log names the ${doubt.about.replace('system-', 'system ')} "${doubt.stated}", not "${doubt.expected}"`;
  }
}
