// The day's run sheet, to correct, with what each row would give.
import type { DayRow } from '../../../../app/day/inbox.js';
import type { DayPreview, PreviewRow } from '../../../../app/day/preview.js';
import { href } from '../../common/address.js';
import { fill, texts, useReportWords } from '../../common/context.js';
import { Badge } from '../../common/parts.js';
import { shownVerdict, spanOf, timeText } from './strip.js';

const useTexts = texts({
  rows: ['The runs of the day', 'Le corse della giornata'],
  start: ['Start', 'Inizio'],
  end: ['End', 'Fine'],
  result: ['What would be recorded', 'Che cosa verrebbe registrato'],
  actions: ['Actions', 'Azioni'],
  row: ['row', 'riga'],
  best: ['The best fit', 'La più adatta'],
  steps: ['Steps passed: {passed}', 'Step superati: {passed}'],
  failedSteps: ['failed: {failed}', 'non superati: {failed}'],
  waiting: ['for a witness: {waiting}', 'da attestare: {waiting}'],
  notReached: ['not reached: {notReached}', 'non raggiunti: {notReached}'],
  findings: ['findings: {findings}', 'rilievi: {findings}'],
  repeat: ['It must be repeated.', 'Va ripetuta.'],
  staysFailed: [
    'A failed run is always recorded. If it was no attempt at this test, correct the test, or withdraw the run afterwards.',
    'Una corsa non superata viene sempre registrata. Se non era un tentativo di questo test, correggi il test o ritira la corsa in seguito.',
  ],
  changed: ['The row is changed, and not judged yet.', 'La riga è cambiata e non è ancora valutata.'],
  question: ['Was this test run here?', 'Questo test è stato eseguito qui?'],
  unrecognised: [
    'The on-board was at work, but the log shows none of the tests.',
    'Il bordo era attivo, ma il log non mostra alcun test.',
  ],
  several: ['The log fits these equally well: {tests}.', 'Il log corrisponde ugualmente a: {tests}.'],
  'too-common': [
    'Any journey may have these messages.',
    'Questi messaggi possono comparire in qualsiasi corsa.',
  ],
  preparation: ['It may only prepare what follows.', 'Potrebbe solo preparare ciò che segue.'],
  unfinished: [
    'It begins like this test, and does not end like it.',
    'Inizia come questo test, ma non finisce come esso.',
  ],
  ifSo: ['If it was, it has not passed.', 'In tal caso, non è superato.'],
  awaits: ['Awaits a witness', 'Attende un testimone'],
  accept: ['Yes', 'Sì'],
  reject: ['No', 'No'],
  remove: ['Remove', 'Togli'],
  view: ['View', 'Mostra'],
  unreadable: ['The row cannot be used: {problem}.', 'La riga non è utilizzabile: {problem}.'],
  'outside-log': [
    'The logs show nothing near that time. They run from {logFrom} to {logTo}.',
    'I log non mostrano nulla intorno a quell’ora. Vanno da {logFrom} a {logTo}.',
  ],
  'channel-missing': [
    'The logs show nothing with which this test can begin. Add the recorder’s download.',
    'I log non mostrano nulla con cui questo test possa iniziare. Aggiungi lo scarico del registratore.',
  ],
  'not-started': [
    'The log does not show this test starting at that time.',
    'Il log non mostra l’inizio di questo test a quell’ora.',
  ],
  looksLike: ['It looks like {test}.', 'Sembra {test}.'],
});

const short = (test: string): string => test.replace('RFI_ESC_TEST_', '');

function Outcome({
  judged,
  isGuess,
  preview,
}: {
  judged: PreviewRow | undefined;
  isGuess: boolean;
  preview: DayPreview;
}) {
  const t = useTexts();
  const { result, missing, proposal } = judged ?? {};
  if (isGuess) {
    const { doubt, tests = [], reason } = proposal ?? {};
    const names = {
      'several-tests': 'several',
      'several-variants': 'several',
      'may-be-preparation': 'preparation',
      'not-last': 'preparation',
    } as const;
    const key =
      doubt &&
      (doubt in names
        ? names[doubt as keyof typeof names]
        : (doubt as Exclude<typeof doubt, keyof typeof names>));
    return (
      <p class="remark is-inconclusive">
        <b>{t.question}</b>{' '}
        {key &&
          fill(t[key], {
            tests: tests
              .map(({ test, variant }) => short(test) + (variant ? ` (${variant})` : ''))
              .join(', '),
          })}{' '}
        {reason && `${t.ifSo} ${reason}`}
      </p>
    );
  }
  if (missing) {
    const like = missing.is === 'not-started' && missing.looksLike;
    return (
      <p class="remark is-failed">
        {fill(t[missing.is], missing as Record<string, string>)}{' '}
        {like && fill(t.looksLike, { test: short(like.test) })}
      </p>
    );
  }
  if (!result) return <span class="muted">{t.changed}</span>;
  const { verdict, course, steps, findings, reason, questions, warnings, need, fromS } = result;
  const counts = [
    t.steps,
    steps.failed && t.failedSteps,
    steps.waiting && t.waiting,
    steps.notReached && t.notReached,
    findings && t.findings,
  ];
  return (
    <>
      <Badge
        verdict={shownVerdict(result)}
        label={shownVerdict(result) === 'witnessed' ? t.awaits : undefined}
      />{' '}
      <small>
        {course !== 'not-found' && `${timeText(preview, fromS)} · `}
        {fill(counts.filter(Boolean).join(', '), { ...steps, findings })}
      </small>
      {course !== 'complete' && <p class={`remark is-${verdict}`}>{`${t.repeat} ${reason ?? ''}`}</p>}
      {verdict === 'failed' && <p class="muted">{t.staysFailed}</p>}
      {course === 'complete' && need && <p class="remark is-inconclusive">{need}</p>}
      {[...questions, ...warnings].map((text) => (
        <p class="remark is-inconclusive">{text}</p>
      ))}
    </>
  );
}

interface Props {
  rows: DayRow[];
  preview: DayPreview;
  onChange: (rows: DayRow[]) => void;
  onRemove: (index: number) => void;
}

export const isSameRow = (a: DayRow, b: DayRow): boolean =>
  (['test', 'variant', 'date', 'start', 'end', 'line', 'environment'] as const).every(
    (key) => a[key] === b[key],
  ) && !a.isGuess === !b.isGuess;

export function DayRows({ rows, preview, onChange, onRemove }: Props) {
  const [words, t] = [useReportWords(), useTexts()];
  const isDated = new Set(rows.map(({ date }) => date)).size > 1;
  const times = [
    ...(isDated ? [['date', words.date] as const] : []),
    ['start', t.start],
    ['end', t.end],
  ] as const;
  return (
    <table class="plain sheet" aria-label={t.rows}>
      <thead>
        <tr>
          {[words.test, ...times.map(([, label]) => label), t.result, t.actions].map((heading) => (
            <th>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => {
          const judged = preview.rows.find((one) => isSameRow(one.row, row));
          const change = (changes: Partial<DayRow>): void =>
            onChange(rows.with(index, { ...row, ...changes }));
          const label = (name: string): string => `${name}, ${t.row} ${index + 1}`;
          const span = judged && spanOf(judged);
          const variants = preview.tests[judged?.result?.test ?? row.test] ?? [];
          return (
            <tr id={`sheet-row-${index}`}>
              <td>
                <select
                  aria-label={label(words.test)}
                  value={row.test}
                  onChange={({ currentTarget }) => change({ test: currentTarget.value, variant: '' })}
                >
                  {[...new Set([row.test, ...Object.keys(preview.tests)])].map((test) => (
                    <option>{test}</option>
                  ))}
                </select>
                {variants.length > 1 && (
                  <select
                    aria-label={label(words.variant)}
                    value={row.variant}
                    onChange={({ currentTarget }) => change({ variant: currentTarget.value })}
                  >
                    {[...new Set(['', row.variant, ...variants])].map((variant) => (
                      <option value={variant}>{variant || t.best}</option>
                    ))}
                  </select>
                )}
              </td>
              {times.map(([key, name]) => (
                <td>
                  <input
                    aria-label={label(name)}
                    key={row[key]}
                    defaultValue={row[key]}
                    size={key === 'date' ? 10 : 8}
                    onChange={({ currentTarget }) => change({ [key]: currentTarget.value })}
                  />
                </td>
              ))}
              <td>
                <Outcome judged={judged} isGuess={!!row.isGuess} preview={preview} />
                {row.remark && <p class="muted">{row.remark}</p>}
              </td>
              <td>
                {span && (
                  <a
                    class="button"
                    href={href(['log'], { t: String(span.fromS) })}
                    aria-label={label(t.view)}
                  >
                    {t.view}
                  </a>
                )}
                {row.isGuess && (
                  <button
                    class="primary"
                    disabled={!row.test}
                    aria-label={label(t.accept)}
                    onClick={() => change({ isGuess: false })}
                  >
                    {t.accept}
                  </button>
                )}
                <button
                  aria-label={label(row.isGuess ? t.reject : t.remove)}
                  disabled={judged?.result?.verdict === 'failed'}
                  // After a click the buttons move, so the second click of a double click may land here.
                  onClick={({ detail }) => detail < 2 && onRemove(index)}
                >
                  {row.isGuess ? t.reject : t.remove}
                </button>
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
