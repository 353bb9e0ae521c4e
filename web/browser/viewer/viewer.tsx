// The viewer for a run or for any log. One cursor, which is part of the address, moves every pane.
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { FindingData, StepData } from '../../../reports/view/run.js';
import { amend, useAddress } from '../common/address.js';
import { Detail } from './detail.js';
import { Dmi } from './dmi.js';
import { Plot } from './plot.js';
import type { Recording } from './recording.js';
import { Sequence } from './sequence.js';
import { Steps } from './steps.js';

interface Props {
  recording: Recording;
  steps?: StepData[];
  findings?: FindingData[];
  /** The `file:line` of an event. */
  placeOf: (event: number) => string | undefined;
}

const NONE: never[] = [];

const firstEvent = ({ cited }: StepData): number | undefined =>
  cited.length > 0 ? Math.min(...cited.map(({ event }) => event)) : undefined;

/** The step that cites the event, or else the last one that has begun before it. */
function stepAt(steps: readonly StepData[], event: number): StepData | undefined {
  const begun = steps.filter((step) => (firstEvent(step) ?? Infinity) <= event);
  return begun.findLast(({ cited }) => cited.some((it) => it.event === event)) ?? begun.at(-1);
}

/** A step without evidence is shown where the steps before it have left off. */
function eventOf(steps: readonly StepData[], step: StepData | undefined): number {
  const before = steps.slice(0, step ? steps.indexOf(step) : 0).flatMap(({ cited }) => cited);
  const first = steps.find(({ cited }) => cited.length > 0)?.cited[0];
  return (
    (step?.cited.find(({ isNearest }) => isNearest) ?? step?.cited[0] ?? before.at(-1) ?? first)?.event ?? 0
  );
}

export function Viewer({ recording, steps = NONE, findings = NONE, placeOf }: Props) {
  const { query } = useAddress();
  const named = steps.find(({ step }) => step === query.step);
  const opening =
    steps.find(({ verdict }) => verdict === 'failed') ?? steps.find(({ step }) => /^\d/.test(step));
  const given =
    query.e !== undefined
      ? Number(query.e)
      : query.t !== undefined
        ? recording.indexAt(Number(query.t))
        : undefined;
  const cursor = Math.max(
    0,
    Math.min(recording.seen.length - 1, Math.floor(given ?? eventOf(steps, named ?? opening)) || 0),
  );
  const chosen = named ?? (given === undefined ? opening : stepAt(steps, cursor));
  const onCursor = (event: number): void => amend({ e: String(event), step: undefined, t: undefined });

  const marks = useMemo(
    () => [
      ...steps.flatMap(({ step, cited }) =>
        /^\d/.test(step) ? cited.map(({ event }) => ({ event, label: step })) : [],
      ),
      ...findings.map(({ event }, index) => ({ event, label: `!${index + 1}` })),
    ],
    [steps, findings],
  );
  const cited = useMemo(() => {
    const all = new Map<number, string[]>(
      steps.flatMap((step) => step.cited.map(({ event }) => [event, []])),
    );
    for (const { event, label } of marks) all.set(event, [...new Set([...(all.get(event) ?? []), label])]);
    return all;
  }, [marks]);
  const dots = useMemo(
    () => marks.map((mark) => ({ ...mark, isChosen: mark.label === chosen?.step })),
    [marks, chosen],
  );
  // It fills the rest of the window, below whatever remarks the run has.
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    element.current?.style.setProperty('--above', `${element.current.offsetTop}px`);
  });
  const seen = recording.seen[cursor];
  const hasList = steps.length + findings.length > 0;
  return (
    <div ref={element} class={hasList ? 'viewer with-steps' : 'viewer'}>
      {hasList && <Steps steps={steps} findings={findings} chosen={chosen?.step} cursor={cursor} />}
      <Plot recording={recording} cursor={cursor} dots={dots} onCursor={onCursor} />
      <Sequence recording={recording} cursor={cursor} cited={cited} onCursor={onCursor} />
      {seen && <Dmi header={recording.header} seen={seen} />}
      {seen && <Detail recording={recording} seen={seen} place={placeOf(cursor)} />}
    </div>
  );
}
