// The tests of a campaign: the filters, the grid of tests by line, and the list of runs.
import { useEffect, useMemo, useRef } from 'preact/hooks';
import type { Overview, RunRow } from '../../../reports/view/overview.js';
import { amend, go, href, hrefWith, useAddress } from '../common/address.js';
import { fill, texts, useReportWords } from '../common/context.js';
import { Badge, Tags, useFirst } from '../common/parts.js';
import { filtered } from './filter.js';
import { Grid } from './grid.js';

const useTexts = texts({
  search: ['Search tests, lines and notes', 'Cerca in test, linee e note'],
  allVerdicts: ['All verdicts', 'Tutti gli esiti'],
  allLines: ['All lines', 'Tutte le linee'],
  allEnvironments: ['All environments', 'Tutti gli ambienti'],
  clear: ['Clear the filters', 'Togli i filtri'],
  none: ['No test fits these filters.', 'Nessun test corrisponde a questi filtri.'],
  count: [
    'Runs: {runs}, for {pairs} tests on their lines.',
    'Corse: {runs}, per {pairs} test sulle rispettive linee.',
  ],
  why: [
    'A test has a run for each variant and each attempt.',
    'Un test ha una corsa per ogni variante e per ogni tentativo.',
  ],
  findings: ['Findings: {count}', 'Rilievi: {count}'],
});

function Choose({
  name,
  all,
  options,
}: {
  name: string;
  all: string;
  options: [value: string, label: string][];
}) {
  const value = useAddress().query[name] ?? '';
  const choices = new Map([...(value ? [[value, value] as const] : []), ...options]);
  return (
    <select
      name={name}
      aria-label={all}
      value={value}
      onChange={({ currentTarget }) => go(hrefWith({ [name]: currentTarget.value, at: undefined }))}
    >
      <option value="">{all}</option>
      {[...choices].map(([key, label]) => (
        <option value={key}>{label}</option>
      ))}
    </select>
  );
}

function Runs({ runs }: { runs: RunRow[] }) {
  const [words, t] = [useReportWords(), useTexts()];
  const [shown, more] = useFirst(runs, 50);
  const pairs = new Set(runs.map(({ test, line }) => `${test} ${line}`)).size;
  return (
    <section>
      <h2>{words.testsRun}</h2>
      <p class="muted" role="status">
        {fill(t.count, { runs: runs.length, pairs })} {runs.length > pairs && t.why}
      </p>
      <table class="plain" id="runs" aria-label={words.testsRun}>
        <thead>
          <tr>
            {[words.run, words.verdict, words.subject, words.runDate].map((heading) => (
              <th>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((run) => (
            <tr key={run.id} class={run.isSuperseded ? 'muted' : ''}>
              <td>
                <a href={href(['run', run.id])}>{run.label}</a>
              </td>
              <td>
                <Badge verdict={run.verdict} measured={run.measured} />
              </td>
              <td>
                {run.title}{' '}
                <Tags
                  tags={[...run.tags, ...(run.findings ? [fill(t.findings, { count: run.findings })] : [])]}
                />
              </td>
              <td>{run.date}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </section>
  );
}

interface Props {
  overview: Overview;
  /** They may come later than the overview. */
  runs: RunRow[] | undefined;
  moreText?: (id: string) => string;
}

export function Tests({ overview, runs, moreText }: Props) {
  const [words, t] = [useReportWords(), useTexts()];
  const { q, line, verdict, environment, at } = useAddress().query;
  const section = useRef<HTMLElement>(null);
  const found = useMemo(
    () => filtered(overview, runs ?? [], { q, line, verdict, environment }, moreText),
    [overview, runs, q, line, verdict, environment],
  );
  useEffect(() => {
    if (at === 'tests') section.current?.scrollIntoView();
  }, [at, q, verdict]);
  const verdicts = [...overview.grid.flatMap(({ cells }) => cells), ...(runs ?? [])].map((it) => it.verdict);
  if (overview.grid.length === 0) return null;
  return (
    <section ref={section} class="tests">
      <h2>{words.grid}</h2>
      <div class="filters" role="search">
        <input
          type="search"
          name="search"
          value={q ?? ''}
          placeholder={t.search}
          aria-label={t.search}
          onInput={({ currentTarget }) => amend({ q: currentTarget.value, at: undefined })}
        />
        <Choose name="verdict" all={t.allVerdicts} options={verdicts.map((it) => [it, words[it]])} />
        <Choose
          name="line"
          all={t.allLines}
          options={overview.lines.map(({ id, name }) => [id, `${id} (${name})`])}
        />
        <Choose
          name="environment"
          all={t.allEnvironments}
          options={(runs ?? []).map((run) => [run.environment, run.environment])}
        />
        {(q ?? line ?? verdict ?? environment) !== undefined && (
          <a href={href([], { at: 'tests' })}>{t.clear}</a>
        )}
      </div>
      {found.grid.length > 0 && <Grid {...found} />}
      {found.runs.length > 0 && <Runs runs={found.runs} />}
      {found.grid.length + found.runs.length === 0 && <p class="empty">{t.none}</p>}
    </section>
  );
}
