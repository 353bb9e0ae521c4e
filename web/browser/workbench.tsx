// The script of the workbench: it follows the campaign, and shows the screen that the address names.
import { render } from 'preact';
import { useEffect, useErrorBoundary, useMemo, useState } from 'preact/hooks';
import type { Language } from '../../core/trace/language.js';
import type { Home } from '../../reports/view/home.js';
import type { Lists } from '../../reports/view/overview.js';
import type { Opening } from '../server/routes.js';
import '../styles/viewer-page.css';
import '../styles/workbench.css';
import '../styles/source.css';
import { href, useAddress } from './common/address.js';
import { Page, texts, useReportWords, type PageContext } from './common/context.js';
import { messageOf, useLoaded, type Loaded } from './common/load.js';
import { Await, Problem, Shell } from './common/parts.js';
import { get, unreachable } from './workbench/api.js';
import { CompareScreen } from './workbench/compare.js';
import { DayScreen } from './workbench/day/index.js';
import { LogScreen } from './workbench/day/log.js';
import { MappingScreen } from './workbench/day/mapping.js';
import { DeclarationsScreen, OwedScreen } from './workbench/declarations.js';
import { HandInScreen } from './workbench/hand-in.js';
import { HomeScreen } from './workbench/home.js';
import { RunScreen } from './workbench/run.js';
import { SessionContext, useSession, useVersions } from './workbench/session.js';
import { SettingsScreen } from './workbench/settings.js';
import { SourceScreen } from './workbench/source.js';
import { WitnessScreen } from './workbench/witness/index.js';

const useTexts = texts({
  overview: ['Overview', 'Quadro generale'],
  day: ['Add logs', 'Aggiungi log'],
  witness: ['Witnesses', 'Testimoni'],
  compare: ['Compare', 'Confronta'],
  'hand-in': ['Print and hand in', 'Stampa e consegna'],
  settings: ['Settings', 'Impostazioni'],
});

function Screen({ home, lists }: { home: Loaded<Home>; lists: Loaded<Lists> }) {
  const { keptHome } = useSession().opening;
  const [name, first, second] = useAddress().path;
  const both = {
    error: home.error ?? lists.error,
    value: home.value && lists.value && { home: home.value, lists: lists.value },
  };
  switch (name) {
    case 'day':
      return first === 'map' ? <MappingScreen name={second ?? ''} /> : <DayScreen />;
    case 'log':
      return <LogScreen name={first} />;
    case 'source':
      return <SourceScreen place={first ?? ''} />;
    case 'witness':
      return <WitnessScreen />;
    case 'run':
      return <RunScreen id={first ?? ''} />;
    case 'owed':
    case 'not-run':
      return <Await loaded={both}>{(value) => <OwedScreen {...value} />}</Await>;
    case 'declarations':
      return <Await loaded={both}>{(value) => <DeclarationsScreen {...value} />}</Await>;
    case 'compare':
      return <Await loaded={lists}>{({ runs }) => <CompareScreen runs={runs} />}</Await>;
    case 'hand-in':
      return <Await loaded={home}>{(value) => <HandInScreen home={value} />}</Await>;
    default:
      return (
        <Await loaded={{ ...home, value: home.value ?? keptHome }}>
          {(value) => <HomeScreen home={value} lists={lists.value} isChecked={!!home.value} />}
        </Await>
      );
  }
}

/** These screens show the whole campaign, which takes a while to read if it is large. */
const WHOLE = ['', 'owed', 'not-run', 'declarations', 'compare', 'hand-in'];

function Campaign({ onLanguage }: { onLanguage: (language: Language) => void }) {
  const [words, t, { opening, versions }] = [useReportWords(), useTexts(), useSession()];
  const { path } = useAddress();
  const [name = ''] = path;
  const isWhole = WHOLE.includes(name) && !opening.isEmpty;
  const ifWhole =
    <T,>(what: string) =>
    (signal: AbortSignal) =>
      isWhole ? get<T>(what, signal) : new Promise<T>(() => undefined);
  const version = `${versions.campaign} ${versions.isUnreachable}`;
  const home = useLoaded(ifWhole<Home>('home'), String(isWhole), version);
  const lists = useLoaded(ifWhole<Lists>('lists'), String(isWhole), version);
  const labels = {
    '': t.overview,
    day: t.day,
    witness: t.witness,
    owed: words.owed,
    declarations: words.declarations,
    compare: t.compare,
    'hand-in': t['hand-in'],
    settings: t.settings,
  };
  const tabs = opening.isEmpty ? [] : Object.entries(labels).map(([key, label]) => ({ name: key, label }));
  const [error] = useErrorBoundary() as [unknown, unknown];
  useEffect(() => {
    document.title = [tabs.find((tab) => tab.name === name)?.label, opening.name, 'esc-check']
      .filter(Boolean)
      .join(' – ');
  });
  return (
    <Shell title={opening.name} tabs={tabs} path={path}>
      {versions.isUnreachable && <Problem>{unreachable()}</Problem>}
      {error ? (
        <Problem>{messageOf(error)}</Problem>
      ) : opening.isEmpty || name === 'settings' ? (
        <SettingsScreen onLanguage={onLanguage} />
      ) : (
        <Screen home={home} lists={lists} />
      )}
    </Shell>
  );
}

function Workbench() {
  const [versions, refresh] = useVersions();
  const opening = useLoaded((signal) => get<Opening>('opening', signal), '', versions?.campaign);
  // The settings' form shows another language at once, and it lasts only if the form is saved.
  const [tried, setTried] = useState<Language>();
  const [screen] = useAddress().path;
  useEffect(() => setTried(undefined), [screen, opening.value?.settings?.language]);
  const language =
    tried ??
    (opening.value?.isEmpty && navigator.language.startsWith('it')
      ? 'it'
      : (opening.value?.language ?? 'en'));
  document.documentElement.lang = language;
  const page = useMemo(
    (): PageContext => ({
      language,
      fileHref: (path) => `/file?path=${encodeURIComponent(path)}`,
      sourceHref: (place) => href(['source', place]),
      sourceLine: async (place) =>
        (await get<{ text?: string }>(`line?place=${encodeURIComponent(place)}`)).text,
    }),
    [language],
  );
  return (
    <Page.Provider value={page}>
      <Await loaded={versions ? opening : {}}>
        {(value) => (
          <SessionContext.Provider value={{ opening: value, versions: versions ?? {}, refresh }}>
            <Campaign onLanguage={setTried} />
          </SessionContext.Provider>
        )}
      </Await>
    </Page.Provider>
  );
}

// The cookie has the token now, so it need not stay in the address bar.
history.replaceState(null, '', `/${location.hash}`);
// A file that is dropped beside its place must not replace the page.
for (const name of ['dragover', 'drop']) addEventListener(name, (event) => event.preventDefault());
render(<Workbench />, document.getElementById('app') ?? document.body);
