// One run: its verdict, the viewer, and its steps in the form of RFI's table.
import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import type { RunData } from '../../../reports/view/run.js';
import { hrefWith } from '../common/address.js';
import { texts, useReportWords } from '../common/context.js';
import { Badge, Facts, Tags } from '../common/parts.js';
import { parseTrace, Recording } from './recording.js';
import { Check } from './steps.js';
import { Viewer } from './viewer.js';

const useTexts = texts({
  table: ['The steps, as in RFI’s table', 'Gli step, come nella tabella di RFI'],
  about: ['About this run', 'Dati della corsa'],
  noTrace: [
    'The trace is changed or missing, so it is not drawn.',
    'La traccia è alterata o mancante, quindi non è mostrata.',
  ],
});

const COLUMNS = ['action', 'SST', 'SSB', 'messages'] as const;

function StepTable({ steps }: Pick<RunData, 'steps'>) {
  const words = useReportWords();
  return (
    <table class="steps">
      <thead>
        <tr>
          {[words.step, ...COLUMNS.map((column) => words[column]), words.verdict, words.timeStamp].map(
            (heading) => (
              <th>{heading}</th>
            ),
          )}
        </tr>
      </thead>
      <tbody>
        {steps.map(({ step, label, verdict, measured, checks, cited, remarks }) => (
          <>
            <tr>
              <th scope="row">
                <a href={hrefWith({ step, e: undefined })} onClick={() => scrollTo(0, 0)}>
                  {label}
                </a>
              </th>
              {COLUMNS.map((name) => (
                <td>{checks.flatMap((check) => (check.column === name ? <Check check={check} /> : []))}</td>
              ))}
              <td>
                <Badge verdict={verdict} measured={measured} />
              </td>
              <td class="stamps">
                {cited.map(({ stamp, what, isNearest }) => (
                  <p>
                    {isNearest && `${words.nearest}: `}
                    <b>{stamp}</b> {what}
                  </p>
                ))}
              </td>
            </tr>
            {remarks.length > 0 && (
              <tr class={`remarks is-${verdict}`}>
                <td />
                <td colSpan={6}>
                  {remarks.map((remark) => (
                    <p>{remark}</p>
                  ))}
                </td>
              </tr>
            )}
          </>
        ))}
      </tbody>
    </table>
  );
}

interface Props {
  data: RunData;
  /** The text of the trace's file. */
  trace: string | undefined;
  /** What the workbench lets a person do about the run. */
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

export function RunPage({ data, trace, actions, children }: Props) {
  const [words, t] = [useReportWords(), useTexts()];
  const {
    label,
    title,
    verdict,
    measured,
    date,
    tags,
    remarks,
    reason,
    steps,
    findings,
    places,
    log,
    damage,
  } = data;
  const recording = useMemo(
    () => (trace === undefined ? undefined : new Recording(parseTrace(trace))),
    [trace],
  );
  const toneOf = (remark: string, index: number): string =>
    index === 0 && damage.length > 0 ? 'is-failed' : remark === reason ? `is-${verdict}` : '';
  return (
    <>
      <div class="run-head">
        <h1>{label}</h1>
        <Badge verdict={verdict} measured={measured} />
        <Tags tags={tags} />
        <span class="actions">{actions}</span>
        <p class="muted">{`${title} · ${words.runDate}: ${date}`}</p>
      </div>
      {remarks.map((remark, index) => (
        <p class={`remark ${toneOf(remark, index)}`}>{remark}</p>
      ))}
      {children}
      {log && !recording && <p class="empty">{t.noTrace}</p>}
      {recording && recording.seen.length > 0 && (
        <Viewer
          recording={recording}
          steps={steps}
          findings={findings}
          placeOf={(event) => places[event] ?? `${log}:${event + 2}`}
        />
      )}
      <h2>{t.table}</h2>
      <StepTable steps={steps} />
      <h2>{t.about}</h2>
      <Facts facts={data.facts} />
    </>
  );
}
