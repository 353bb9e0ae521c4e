// The script of report.html. Everything that it shows is inside the page itself.
import { render } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import type { PackedRun, PageData } from '../../reports/html/index.js';
import '../styles/viewer-page.css';
import { useAddress } from './common/address.js';
import { Page, texts, useReportWords, type PageContext } from './common/context.js';
import { useLoaded } from './common/load.js';
import { Await, Shell, TableView } from './common/parts.js';
import { Answer, Headline, Particulars } from './overview/front.js';
import { Tests } from './overview/tests.js';
import { RunPage } from './viewer/run-page.js';

const useTexts = texts({
  overview: ['Overview', 'Quadro generale'],
  noRun: ['This report has no such run.', 'Questo report non contiene la corsa indicata.'],
});

const { overview, lists, folder } = JSON.parse(
  document.getElementById('page')?.textContent ?? '',
) as PageData;
const root = document.getElementById('app') ?? document.body;
/** With scripts, a browser keeps these as text, which serves the search. */
const plainRuns = new Map(
  [...root.querySelectorAll<HTMLElement>('[data-run]')].map((it) => [it.dataset.run, it]),
);
const stepsText = (id: string): string => plainRuns.get(id)?.textContent.replace(/<[^>]*>/g, ' ') ?? '';

const context: PageContext = {
  language: overview.language,
  fileHref: (path) => folder + (/^\w+\/[\w.-]+/.exec(path)?.[0] ?? ''),
  sourceLine: () => Promise.resolve(undefined),
};

function unpacked(base64: string): Promise<string> {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).text();
}

function Run({ id }: { id: string }) {
  const t = useTexts();
  const loaded = useLoaded(async () => {
    const packed = document.getElementById(`data-${id}`)?.textContent;
    if (!packed) throw new Error(t.noRun);
    const [json = '', trace] = await Promise.all(packed.split(' ').map(unpacked));
    return { ...(JSON.parse(json) as PackedRun), trace };
  }, id);
  const { lines } = loaded.value ?? {};
  const withLines = useMemo(
    () => ({ ...context, sourceLine: (place: string) => Promise.resolve(lines?.[place]) }),
    [lines],
  );
  return (
    <Page.Provider value={withLines}>
      <Await loaded={loaded}>{({ data, trace }) => <RunPage data={data} trace={trace} />}</Await>
    </Page.Provider>
  );
}

function Report() {
  const [words, t] = [useReportWords(), useTexts()];
  const { path } = useAddress();
  const [name = '', id = ''] = path;
  const tables = Object.entries({
    owed: lists.owed,
    'not-run': lists.notRun,
    declarations: lists.declarations,
  });
  const table = tables.find(([key]) => key === name)?.[1];
  const tabs = tables.flatMap(([key, { heading, rows }]) =>
    rows.length > 0 ? { name: key, label: heading } : [],
  );
  useEffect(() => {
    const view = table?.heading ?? lists.runs.find((run) => run.id === id)?.label;
    document.title = view ? `${view} – ${words.title}` : words.title;
  });
  return (
    <Shell title={words.title} tabs={[{ name: '', label: t.overview }, ...tabs]} path={path}>
      {name === 'run' ? (
        <Run id={id} />
      ) : table ? (
        <>
          <h1>{table.heading}</h1>
          <TableView table={table} />
        </>
      ) : (
        <>
          <Headline overview={overview} />
          <Answer overview={overview} />
          <Particulars overview={overview} />
          <Tests overview={overview} runs={lists.runs} moreText={stepsText} />
        </>
      )}
    </Shell>
  );
}

root.replaceChildren();
render(
  <Page.Provider value={context}>
    <Report />
  </Page.Provider>,
  root,
);
