// Small parts that all screens use.
import type { ComponentChildren } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import type { Fact } from '../../../reports/run-view.js';
import type { Cell, Table, Verdict } from '../../../reports/tables.js';
import { href } from './address.js';
import { fill, Page, texts, useReportWords } from './context.js';
import type { Loaded } from './load.js';

const useTexts = texts({
  loading: ['Loading…', 'Caricamento…'],
  showAll: ['Show all {count}', 'Mostra tutte le {count} righe'],
  empty: ['There is nothing here yet.', 'Qui non c’è ancora nulla.'],
  skip: ['Skip to the content', 'Vai al contenuto'],
  sections: ['Sections', 'Sezioni'],
});

/** A verdict is never told by its colour alone. */
export const SIGNS: Record<Verdict, string> = {
  ...{
    passed: '✓',
    complete: '✓',
    witnessed: '✎',
    failed: '✗',
    incomplete: '✗',
    inconclusive: '?',
    unobserved: '?',
  },
  ...{ 'not-executed': '–', 'not-applicable': '∅', 'not-reached': '–', open: '○' },
};

export function Badge({
  verdict,
  measured = verdict,
  label,
}: {
  verdict: Verdict;
  measured?: Verdict;
  label?: string | undefined;
}) {
  const words = useReportWords();
  return (
    <span class="badge">
      <span class={`verdict is-${verdict}`}>
        <span aria-hidden="true">{SIGNS[verdict]}</span> {label ?? words[verdict]}
      </span>
      {measured !== verdict && <small>{`${words.measured}: ${words[measured].toLowerCase()}`}</small>}
    </span>
  );
}

export const Tags = ({ tags }: { tags: readonly string[] }) => (
  <>
    {tags.map((tag) => (
      <i class="tag">{tag}</i>
    ))}
  </>
);

/** A text in which the ids of tests are links. */
export function WithTestLinks({ text }: { text: string }) {
  const parts = text.split(/\b(?<![-/])((?:LINEA_)?[A-Z][A-Z\d]+_\d{3})(?=[A-C]?\b(?![-(]))/);
  return (
    <>
      {parts.map((part, index) =>
        index % 2 ? <a href={href([], { q: part, at: 'tests' })}>{part}</a> : part,
      )}
    </>
  );
}

export function Facts({ facts }: { facts: readonly Fact[] }) {
  const { fileHref } = useContext(Page);
  return (
    <dl class="facts">
      {facts.map(({ label, text, file }) => (
        <>
          <dt>{label}</dt>
          <dd>
            {file && <a href={fileHref(file)}>{file}</a>} {file ? <small>{text}</small> : text}
          </dd>
        </>
      ))}
    </dl>
  );
}

function CellView({ cell }: { cell: Cell }) {
  const { fileHref } = useContext(Page);
  if (typeof cell === 'string') return <WithTestLinks text={cell} />;
  const { text, verdict, run, file } = cell;
  if (verdict)
    return (
      <span class="badge">
        <Badge verdict={verdict} />
        <small>{text.split('\n')[1]}</small>
      </span>
    );
  const target = run === undefined ? file && fileHref(file) : href(['run', run]);
  return target ? <a href={target}>{text}</a> : <>{text}</>;
}

/** The first rows of a long list, and the button that shows the rest. */
export function useFirst<T>(all: readonly T[], count = 100): [readonly T[], ComponentChildren] {
  const t = useTexts();
  const [isWhole, setWhole] = useState(false);
  if (isWhole || all.length <= count) return [all, undefined];
  return [
    all.slice(0, count),
    <button onClick={() => setWhole(true)}>{fill(t.showAll, { count: all.length })}</button>,
  ];
}

export function TableView({ table: { heading, columns, rows } }: { table: Table }) {
  const t = useTexts();
  const [shown, more] = useFirst(rows, 300);
  const total = columns.reduce((sum, { width }) => sum + width, 0);
  if (rows.length === 0) return <p class="empty">{t.empty}</p>;
  return (
    <>
      <table class="plain" aria-label={heading}>
        <thead>
          <tr>
            {columns.map(({ label, width }) => (
              <th style={{ width: `${(100 * width) / total}%` }}>{label}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((row) => (
            <tr>
              {row.map((cell) => (
                <td>
                  <CellView cell={cell} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </>
  );
}

export const Problem = ({ children }: { children: ComponentChildren }) => (
  <p class="remark is-failed" role="alert">
    {children}
  </p>
);

/** Shows what was loaded, or that it is on its way, or why it did not come. */
export function Await<T>({
  loaded,
  children,
}: {
  loaded: Loaded<T>;
  children: (value: T) => ComponentChildren;
}) {
  const t = useTexts();
  if (loaded.error !== undefined) return <Problem>{loaded.error}</Problem>;
  if (loaded.value !== undefined) return <>{children(loaded.value)}</>;
  return (
    <p class="empty" role="status">
      {t.loading}
    </p>
  );
}

export interface Tab {
  /** The first part of the address. */
  name: string;
  label: string;
  count?: number | undefined;
}

interface ShellProps {
  title: string;
  tabs: Tab[];
  path: string[];
  end?: ComponentChildren;
  children: ComponentChildren;
}

export function Shell({ title, tabs, path, end, children }: ShellProps) {
  const t = useTexts();
  const main = useRef<HTMLElement>(null);
  const shown = useRef(path.join('/'));
  useEffect(() => {
    if (shown.current === path.join('/')) return;
    shown.current = path.join('/');
    if (!location.hash.includes('at=')) scrollTo(0, 0);
    if (!main.current?.contains(document.activeElement)) main.current?.focus({ preventScroll: true });
  });
  return (
    <>
      <header class="bar">
        <button class="skip" onClick={() => main.current?.focus()}>
          {t.skip}
        </button>
        <b>{title}</b>
        <nav aria-label={t.sections}>
          {tabs.map(({ name, label, count }) => (
            <a href={href(name ? [name] : [])} aria-current={name === (path[0] ?? '') ? 'page' : undefined}>
              {label}
              {!!count && <span class="count">{count}</span>}
            </a>
          ))}
        </nav>
        {end}
      </header>
      <main class="page" ref={main} tabIndex={-1}>
        {children}
      </main>
    </>
  );
}
