// When a mission ends, its train data must be validated again before they are used (Subset-026 4.10 and 5.4.3.2).
import type { Mode } from '../../etcs/index.js';
import { EVER, REACTION_S, REPORT_S } from '../limits.js';
import type { MonitorFactory } from '../monitor.js';
import type { Ruling } from '../referee.js';

const NEEDS_TRAIN_DATA: readonly (Mode | undefined)[] = ['FS', 'LS', 'SR', 'OS', 'UN', 'SN'];
const ENTRIES = ['enter train data', 'press train data'];

export const validation: MonitorFactory = (log, referee) => {
  /** When the last mission ended, until its train data are next used. */
  let endedS: number | undefined;

  function checkUse(): void {
    if (endedS === undefined) return;
    // The end may be known only from a report, which comes after it.
    const sinceS = endedS - REPORT_S - referee.clockS;
    endedS = undefined;
    // Only a log that has shown one entry of train data is known to record them.
    const ruling = (): Ruling =>
      log.did(sinceS, ...ENTRIES) || (log.did(EVER, ...ENTRIES) ? false : 'unknown-state');
    referee.expect('train-data-validated', REACTION_S, ruling);
  }

  return {
    driver({ action }) {
      if (action === 'close desk' && NEEDS_TRAIN_DATA.includes(log.mode)) endedS = log.nowS;
    },
    mode(to, from) {
      if (to === 'SB' || to === 'SH') endedS ??= log.nowS;
      else if (from === 'SB' && NEEDS_TRAIN_DATA.includes(to)) checkUse();
    },
    report({ message, mode }) {
      if (message === 129 && mode === 'SB') checkUse();
    },
  };
};
