// The runs of a day: our proposal or the run sheet, corrected, judged, and at last recorded.
import { useEffect, useState } from 'preact/hooks';
import type { DayRow } from '../../../../app/day/inbox.js';
import type { DayPreview } from '../../../../app/day/preview.js';
import type { DayChanges, DayState } from '../../../server/day-routes.js';
import { go, href } from '../../common/address.js';
import { fill, texts } from '../../common/context.js';
import { job } from '../api.js';
import { useSession } from '../session.js';
import { useWork, WorkState } from '../work.js';
import { DayRows, isSameRow } from './rows.js';
import { DayStrip, timeText } from './strip.js';

const useTexts = texts({
  runs: ['The runs', 'Le corse'],
  judge: ['Judge the logs', 'Valuta i log'],
  add: ['Add a row', 'Aggiungi una riga'],
  reset: ['Undo my changes', 'Annulla le mie modifiche'],
  restore: ['Bring back {test} {start}', 'Ripristina {test} {start}'],
  whole: ['View the whole day', 'Mostra tutta la giornata'],
  record: ['Record {count} runs', 'Registra {count} corse'],
  recordOne: ['Record the run', 'Registra la corsa'],
  none: [
    'The logs show none of this line’s tests. Check the line, or add a row.',
    'I log non mostrano alcun test di questa linea. Controlla la linea, o aggiungi una riga.',
  ],
  guesses: ['Questions to answer first: {count}.', 'Domande a cui rispondere prima: {count}.'],
  missing: [
    'Rows that give no run, and are left out: {count}.',
    'Righe che non danno una corsa e sono escluse: {count}.',
  ],
  repeats: ['To repeat: {tests}.', 'Da ripetere: {tests}.'],
  home: ['None of these runs must be repeated.', 'Nessuna di queste corse va ripetuta.'],
  preview: ['Nothing is stored until you record it.', 'Nulla è salvato finché non lo registri.'],
});

/** The last preview outlives a visit to another screen. */
let kept: { key: string; preview: DayPreview } | undefined;
const SETTLE_MS = 400;

export function DayRuns({ day, onChange }: { day: DayState; onChange: (changes: DayChanges) => void }) {
  const [t, judging, recording, { refresh, versions }] = [useTexts(), useWork(), useWork(), useSession()];
  // The campaign's survey and language bear on the preview too.
  const key = JSON.stringify([day, versions.campaign]);
  const [shown, setShown] = useState(kept?.key === key ? kept : undefined);
  const [removed, setRemoved] = useState<{ row: DayRow; index: number }>();
  const judge = (): void =>
    judging.start(async (watching) =>
      setShown((kept = { key, preview: await job('preview', {}, watching) })),
    );
  useEffect(() => {
    if (shown?.key === key || recording.isBusy) return judging.cancel();
    const timer = setTimeout(judge, shown ? SETTLE_MS : 0);
    return () => clearTimeout(timer);
  }, [key]);

  const isJudged = (row: DayRow): boolean => !!shown?.preview.rows.some((one) => isSameRow(one.row, row));
  const isCurrent = shown?.key === key && (day.rows ?? []).every(isJudged);
  const state = (
    <>
      <WorkState work={judging} />
      {!judging.isBusy && !isCurrent && <button onClick={judge}>{t.judge}</button>}
    </>
  );
  if (!shown)
    return (
      <>
        <h2>{t.runs}</h2>
        {state}
      </>
    );

  const { preview } = shown;
  const rows = day.rows ?? preview.rows.map(({ row }) => row);
  const results = preview.rows.flatMap(({ result }) => result ?? []);
  const last = new Map(results.map((one) => [`${one.test} ${one.variant}`, one]));
  const repeats = [...last.values()].flatMap(({ test, course }) => (course === 'complete' ? [] : test));
  const guesses = rows.filter(({ isGuess }) => isGuess).length;
  const missing = preview.rows.filter((one) => one.missing).length;
  const show = (index: number): void =>
    document.querySelector<HTMLElement>(`#sheet-row-${index} select`)?.focus();

  function add(start = '', end = ''): void {
    const row: DayRow = {
      test: '',
      variant: '',
      date: '',
      start,
      end,
      line: '',
      environment: '',
      remark: '',
    };
    onChange({ rows: [...rows, row] });
    setTimeout(() => show(rows.length), 100);
  }

  function remove(index: number): void {
    setRemoved(rows[index] && { row: rows[index], index });
    onChange({ rows: rows.toSpliced(index, 1) });
  }

  const record = (): void =>
    recording.start(async (watching) => {
      const { runIds } = await job('record', {}, watching);
      await refresh();
      go(href([], { recorded: String(runIds.length) }));
    });

  return (
    <>
      <div class="run-head">
        <h2>{t.runs}</h2>
        <span class="actions">
          {day.rows && <button onClick={() => onChange({ rows: null })}>{t.reset}</button>}
          <button onClick={() => add()}>{t.add}</button>
          <a class="button" href={href(['log'])}>
            {t.whole}
          </a>
        </span>
      </div>
      {preview.warnings.map((warning) => (
        <p class="muted">{warning}</p>
      ))}
      <DayStrip
        preview={preview}
        onRow={(index) =>
          show(rows.findIndex((row) => preview.rows[index] && isSameRow(row, preview.rows[index].row)))
        }
        onAdd={(fromS, toS) => add(timeText(preview, fromS), timeText(preview, toS))}
      />
      {rows.length > 0 ? (
        <DayRows
          rows={rows}
          preview={preview}
          onChange={(changed) => onChange({ rows: changed })}
          onRemove={remove}
        />
      ) : (
        <p class="empty">{t.none}</p>
      )}
      <div class="footer">
        <button
          class="primary"
          disabled={!isCurrent || guesses > 0 || results.length === 0 || recording.isBusy}
          onClick={record}
        >
          {results.length === 1 ? t.recordOne : fill(t.record, { count: results.length })}
        </button>
        {removed && !rows.some((row) => isSameRow(row, removed.row)) && (
          <button
            onClick={() => (
              onChange({ rows: rows.toSpliced(removed.index, 0, removed.row) }),
              setRemoved(undefined)
            )}
          >
            {fill(t.restore, { test: removed.row.test, start: removed.row.start })}
          </button>
        )}
        <WorkState work={recording} />
        {state}
        {isCurrent && !recording.isBusy && (
          <span role="status">
            {guesses > 0 && <b>{fill(t.guesses, { count: guesses })} </b>}
            {missing > 0 && <b>{fill(t.missing, { count: missing })} </b>}
            {repeats.length > 0 ? (
              <b>{fill(t.repeats, { tests: repeats.join(', ') })}</b>
            ) : (
              results.length > 0 && t.home
            )}{' '}
            <span class="muted">{t.preview}</span>
          </span>
        )}
      </div>
    </>
  );
}
