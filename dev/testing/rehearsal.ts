import { runPlan } from '../../simulator/run.js';
import { plansFor } from '../../steps/plans.js';
import { createReference } from '../../sut-adapters/reference/index.js';

/** Runs the first variant of a test against the reference, in this process. */
export function rehearse(test: string, line: string, options = {}) {
  return runPlan(plansFor(`RFI_ESC_TEST_${test}`, line)[0], { adapter: createReference, ...options });
}

/** Runs of the bench, one after the other, as a lab would have recorded them on these channels: with nothing marked. */
export function asLabLog(traces, channels = traces[0].header.observes) {
  const { line, systemVersion, layout, observes, onBoard } = traces[0].header;
  let fromS = 0;
  const events = traces.flatMap((trace) => {
    const kept = trace.events.filter(({ kind, mark }) => channels.includes(kind) || mark === 'end');
    const moved = kept.map((event) => ({ ...event, t: event.t + fromS }));
    fromS += Math.ceil(trace.events.at(-1).t) + 300;
    return moved;
  });
  const header = {
    kind: 'header',
    format: 1,
    line,
    systemVersion,
    layout,
    environment: 'lab',
    onBoard: { name: 'theirs', baseline: onBoard.baseline },
  };
  return { header: { ...header, observes: observes.filter((one) => channels.includes(one)) }, events };
}
