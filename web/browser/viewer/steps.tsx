// The steps and the findings of a run, beside its log. Each has an address of its own.
import { useEffect, useRef } from 'preact/hooks';
import type { FindingData, StepData } from '../../../reports/view/run.js';
import { go, hrefWith } from '../common/address.js';
import { texts, useReportWords } from '../common/context.js';
import { Badge, SIGNS } from '../common/parts.js';

const useTexts = texts({
  findings: ['Findings against the standard', 'Rilievi rispetto alla norma'],
  noEvidence: ['The log holds no evidence for this step.', 'Il log non contiene evidenze per questo step.'],
});

export function Check({ check: { text, details = [], verdict } }: { check: StepData['checks'][number] }) {
  const words = useReportWords();
  return (
    <p class={`check is-${verdict}`}>
      {verdict !== 'passed' && <b title={words[verdict]}>{SIGNS[verdict]} </b>}
      {text}
      {details.length > 0 && <small>{details.join('\n')}</small>}
    </p>
  );
}

const shortStamp = (stamp: string): string =>
  stamp.replace(/^\S+[ T](?=\d)/, '').replace(/(:\d\d[.,]\d)\d+$/, '$1');

function Step({
  data,
  isChosen,
  isFirst,
  cursor,
}: {
  data: StepData;
  isChosen: boolean;
  isFirst: boolean;
  cursor: number;
}) {
  const [words, t] = [useReportWords(), useTexts()];
  const { step, label, verdict, measured, checks, cited, remarks } = data;
  return (
    <li class={isChosen ? 'chosen' : ''}>
      <a
        class="head"
        href={hrefWith({ step, e: undefined })}
        aria-current={isChosen ? 'step' : undefined}
        tabIndex={isChosen || isFirst ? 0 : -1}
      >
        <b>{label === step ? `${words.step} ${step}` : label}</b>
        <Badge verdict={verdict} />
        <time>{shortStamp(cited[0]?.stamp ?? '')}</time>
        {!isChosen && (
          <span class="gist">{checks.find((it) => it.verdict === verdict)?.text ?? checks[0]?.text}</span>
        )}
      </a>
      {isChosen && (
        <div class="body">
          {checks.map((check) => (
            <Check check={check} />
          ))}
          {measured !== verdict && <small>{`${words.measured}: ${words[measured].toLowerCase()}`}</small>}
          {remarks.map((remark) => (
            <p class={`remark is-${verdict}`}>{remark}</p>
          ))}
          {cited.map(({ event, stamp, what, isNearest }) => (
            <a
              class="cited"
              href={hrefWith({ step, e: String(event) })}
              aria-current={event === cursor ? 'time' : undefined}
            >
              {isNearest && `${words.nearest}: `}
              {shortStamp(stamp)} {what}
            </a>
          ))}
          {cited.length === 0 && <small>{t.noEvidence}</small>}
        </div>
      )}
    </li>
  );
}

interface Props {
  steps: StepData[];
  findings: FindingData[];
  chosen: string | undefined;
  cursor: number;
}

export function Steps({ steps, findings, chosen, cursor }: Props) {
  const [words, t] = [useReportWords(), useTexts()];
  const pane = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const [list, item] = [pane.current, pane.current?.querySelector<HTMLElement>('.chosen')];
    if (!list || !item) return;
    list.scrollTop = Math.min(
      item.offsetTop,
      Math.max(list.scrollTop, item.offsetTop + item.offsetHeight - list.clientHeight),
    );
    if (list.contains(document.activeElement)) item.querySelector('a')?.focus({ preventScroll: true });
  }, [chosen]);

  function onKeyDown(event: KeyboardEvent): void {
    const move = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
    const next = steps[steps.findIndex(({ step }) => step === chosen) + move];
    if (move === 0 || !next) return;
    event.preventDefault();
    go(hrefWith({ step: next.step, e: undefined }));
  }

  return (
    <section class="pane step-list" aria-label={words.steps}>
      <div class="scrolls" ref={pane}>
        <ol onKeyDown={onKeyDown}>
          {steps.map((data, index) => (
            <Step
              key={data.step}
              data={data}
              isChosen={data.step === chosen}
              isFirst={index === 0 && !chosen}
              cursor={cursor}
            />
          ))}
        </ol>
        {findings.length > 0 && <h2>{t.findings}</h2>}
        {findings.map(({ event, time, clock, side, clause, text }, index) => (
          <a
            class="finding"
            href={hrefWith({ step: undefined, e: String(event) })}
            aria-current={event === cursor ? 'time' : undefined}
          >
            <b class="cite">!{index + 1}</b> {text}
            <small>{[shortStamp(clock ?? `${time.toFixed(1)} s`), side, clause].join(' · ')}</small>
          </a>
        ))}
      </div>
    </section>
  );
}
