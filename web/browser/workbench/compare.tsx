// Two runs of this campaign side by side, or this campaign beside another.
import { useContext, useEffect, useState } from 'preact/hooks';
import type { CompareRules } from '../../../app/compare.js';
import type { Line, Sighting } from '../../../logs/compare/index.js';
import type { ComparedCampaigns, ComparedTest, TestSide } from '../../../reports/comparison-campaigns.js';
import type { Compared } from '../../../reports/comparison.js';
import type { RunRow } from '../../../reports/view/overview.js';
import { go, href, hrefWith, useAddress } from '../common/address.js';
import { fill, Page, texts, useReportWords } from '../common/context.js';
import { Badge, useFirst } from '../common/parts.js';
import { job, uploadFor } from './api.js';
import { channelsInItalian } from './compare-words.js';
import { useSession } from './session.js';
import { Field } from './statement.js';
import { DropZone, useWork, WorkState } from './work.js';

const useTexts = texts({
  title: ['Compare', 'Confronta'],
  runs: ['Two runs of this campaign', 'Due corse di questa campagna'],
  campaigns: ['This campaign and another', 'Questa campagna e un’altra'],
  zipHelp: [
    'Give the zipped folder of the other campaign. It is A, and this campaign is B.',
    'Fornisci la cartella compressa dell’altra campagna. Quella è A, questa è B.',
  ],
  chooseZip: ['Choose the zip file…', 'Scegli il file zip…'],
  again: ['Compare with the last one again', 'Confronta di nuovo con l’ultima'],
  pair: ['Pair balise groups that are numbered differently', 'Associa i PI numerati diversamente'],
  trainData: ['Ignore the train data', 'Ignora i dati treno'],
  equivalent: ['Equivalent', 'Equivalenti'],
  differ: ['Not equivalent', 'Non equivalenti'],
  scope: [
    'Compared: {compared}. Left out: {leftOut}. Ignored: {ignored}.',
    'Confrontati: {compared}. Esclusi: {leftOut}. Ignorati: {ignored}.',
  ],
  difference: ['Difference', 'Differenza'],
  what: ['What', 'Che cosa'],
  count: ['Differences: {count}', 'Differenze: {count}'],
  same: ['Same', 'Uguale'],
  missing: ['Missing in B', 'Manca in B'],
  extra: ['Only in B', 'Solo in B'],
  changed: ['Changed', 'Cambiato'],
  moved: ['In another order', 'In altro ordine'],
  reaction: ['Other reaction time', 'Altro tempo di reazione'],
  regression: ['Regression', 'Regressione'],
  repair: ['Repair', 'Correzione'],
  'other-verdict': ['Other verdict', 'Altro esito'],
  'only-a': ['Only in A', 'Solo in A'],
  'only-b': ['Only in B', 'Solo in B'],
  'other-logs': ['Same verdict, other logs', 'Stesso esito, log diversi'],
  'not-compared': ['Same verdict, logs not compared', 'Stesso esito, log non confrontati'],
});

function Differences({ lines, runs }: { lines: Line[]; runs: (string | undefined)[] }) {
  const t = useTexts();
  const [shown, more] = useFirst(lines);
  const side = (seen: Sighting | undefined, run: string | undefined) => {
    const text =
      seen &&
      `${seen.clock ?? `${seen.time.toFixed(1)} s`}${seen.reactionS === undefined ? '' : ` (+${seen.reactionS} s)`}`;
    return <td>{seen && run ? <a href={href(['run', run], { t: String(seen.time) })}>{text}</a> : text}</td>;
  };
  return (
    <>
      <table class="plain">
        <thead>
          <tr>
            {[t.difference, t.what, 'A', 'B'].map((heading) => (
              <th>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map(({ kind, text, a, b, variables = [] }) => (
            <tr>
              <td>{t[kind]}</td>
              <td>
                {text}
                <small class="block">
                  {variables.map((one) => `${one.name}: ${one.a ?? '–'} → ${one.b ?? '–'}`).join('\n')}
                </small>
              </td>
              {side(a, runs[0])}
              {side(b, runs[1])}
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </>
  );
}

function Verdict({ equivalent, text }: { equivalent: boolean; text: string }) {
  const t = useTexts();
  return (
    <div class={`headline ${equivalent ? 'is-passed' : 'is-inconclusive'}`} role="status">
      <h2>{equivalent ? `= ${t.equivalent}` : `≠ ${t.differ}`}</h2>
      <p>{text}</p>
    </div>
  );
}

function RunsCompared({
  compared: { equivalent, lines, compared, leftOut, ignored },
  runs,
}: {
  compared: Compared;
  runs: string[];
}) {
  const t = useTexts();
  const { language } = useContext(Page);
  const list = (items: string[]): string =>
    (language === 'it' ? items.map(channelsInItalian) : items).join(', ') || '–';
  return (
    <>
      <Verdict
        equivalent={equivalent}
        text={fill(t.scope, { compared: list(compared), leftOut: list(leftOut), ignored: list(ignored) })}
      />
      {!equivalent && <Differences lines={lines.filter(({ kind }) => kind !== 'same')} runs={runs} />}
    </>
  );
}

function TestCompared({ test: { test, title, change, a, b, variants } }: { test: ComparedTest }) {
  const t = useTexts();
  const side = (it: TestSide | undefined) => (
    <td>
      {it && (
        <>
          <Badge verdict={it.verdict} /> <small>{it.line}</small>
        </>
      )}
    </td>
  );
  return (
    <tr>
      <td>
        {change === 'regression' ? (
          <Badge verdict="failed" label={t[change]} />
        ) : change === 'repair' ? (
          <Badge verdict="passed" label={t[change]} />
        ) : (
          t[change]
        )}
      </td>
      {side(a)}
      {side(b)}
      <td>
        <b>{test.replace('RFI_ESC_TEST_', '')}</b> {title}
        {variants.map(({ variant = '', logs, problem, runB }) =>
          logs?.equivalent === false ? (
            <details>
              <summary>{`${variant} ${fill(t.count, { count: logs.differences.length })}`}</summary>
              <Differences lines={logs.differences} runs={[undefined, runB]} />
            </details>
          ) : (
            <small class="block">{problem}</small>
          ),
        )}
      </td>
    </tr>
  );
}

function CampaignsCompared({
  compared: { equivalent, a, b, counts, tests, warnings },
}: {
  compared: ComparedCampaigns;
}) {
  const [words, t] = [useReportWords(), useTexts()];
  const tally = Object.entries(counts).flatMap(([change, count]) =>
    count ? `${t[change as keyof typeof counts]}: ${count}` : [],
  );
  return (
    <>
      <Verdict
        equivalent={equivalent}
        text={`A: ${a.onBoards.join('; ')}. B: ${b.onBoards.join('; ')}. ${tally.join(', ')}.`}
      />
      {warnings.map((warning) => (
        <p class="remark is-failed">{warning}</p>
      ))}
      <table class="plain">
        <thead>
          <tr>
            {[t.difference, 'A', 'B', words.test].map((heading) => (
              <th>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {tests.map((test) => (
            <TestCompared test={test} />
          ))}
        </tbody>
      </table>
    </>
  );
}

export function CompareScreen({ runs }: { runs: RunRow[] }) {
  const [words, t, work, { opening }] = [useReportWords(), useTexts(), useWork(), useSession()];
  const { a, b, other, pair, trainData } = useAddress().query;
  const [found, setFound] = useState<Compared | ComparedCampaigns>();
  const rules: CompareRules = { pairGroups: !!pair, ignore: trainData ? ['train-data'] : [] };
  useEffect(() => {
    setFound(undefined);
    if (other) work.start(async (watching) => setFound(await job('compare-campaigns', { rules }, watching)));
    else if (a && b)
      work.start(async (watching) => setFound(await job('compare-runs', { a, b, rules }, watching)));
    else work.cancel();
  }, [a, b, other, pair, trainData]);

  const withOther = (): string => hrefWith({ a: undefined, b: undefined, other: String(Date.now()) });
  const onZip = ([file]: File[]): void =>
    work.start(
      async (watching) => file && (await uploadFor('other-campaign', file, watching), go(withOther())),
    );
  return (
    <>
      <h1>{t.title}</h1>
      <div class="cards">
        <section class="card">
          <h2>{t.runs}</h2>
          {Object.entries({ a, b }).map(([name, id]) => (
            <Field label={`${words.run} ${name.toUpperCase()}`}>
              <select
                value={id ?? ''}
                onChange={({ currentTarget }) =>
                  go(hrefWith({ [name]: currentTarget.value, other: undefined }))
                }
              >
                <option value="" />
                {runs.map((run) => (
                  <option value={run.id}>{`${run.label}, ${run.date}, ${words[run.verdict]}`}</option>
                ))}
              </select>
            </Field>
          ))}
        </section>
        <section class="card">
          <h2>{t.campaigns}</h2>
          <p class="muted">{t.zipHelp}</p>
          <DropZone label={t.chooseZip} accept=".zip" isSmall onFiles={onZip} />
          {opening.hasOtherCampaign && <button onClick={() => go(withOther())}>{t.again}</button>}
        </section>
      </div>
      <p class="buttons">
        {(['pair', 'trainData'] as const).map((name) => (
          <label>
            <input
              type="checkbox"
              checked={!!{ pair, trainData }[name]}
              onChange={({ currentTarget }) =>
                go(hrefWith({ [name]: currentTarget.checked ? 'yes' : undefined }))
              }
            />{' '}
            {t[name]}
          </label>
        ))}
      </p>
      <WorkState work={work} />
      {found &&
        ('tests' in found ? (
          <CampaignsCompared compared={found} />
        ) : (
          <RunsCompared compared={found} runs={[a ?? '', b ?? '']} />
        ))}
    </>
  );
}
