// A day's files, from the drop to the record.
import { useEffect, useRef, useState } from 'preact/hooks';
import type { DayChanges, DayState } from '../../../server/day-routes.js';
import { texts } from '../../common/context.js';
import { messageOf } from '../../common/load.js';
import { Await, Problem } from '../../common/parts.js';
import { get, job, send, uploadFor } from '../api.js';
import { useSession } from '../session.js';
import { DropZone, useWork, WorkState } from '../work.js';
import { DayFiles } from './files.js';
import { DayOptions } from './options.js';
import { DayRuns } from './runs.js';

const useTexts = texts({
  title: ['A day’s logs', 'I log di una giornata'],
  invite: ['Drop the files of a day here', 'Trascina qui i file di una giornata'],
  what: [
    'The RBC’s log, the recorder’s download, and the run sheet if you have one. A file may have up to 2 GB. The files stay on this computer.',
    'Il log dell’RBC, lo scarico del registratore e, se c’è, il foglio prove. Un file può arrivare a 2 GB. I file restano su questo computer.',
  ],
  choose: ['Choose files…', 'Scegli i file…'],
  clear: ['Remove all files', 'Togli tutti i file'],
  needsLine: ['Choose the line, and the logs are judged.', 'Scegli la linea, e i log vengono valutati.'],
  needsMapping: [
    'A file is not read yet. Map it or remove it, and the logs are judged.',
    'Un file non è ancora letto. Mappalo o toglilo, e i log vengono valutati.',
  ],
  needsLog: ['Add a log.', 'Aggiungi un log.'],
});

/** The day as the server has it. A change is shown at once, and changes are sent in their order. */
function useDay() {
  const { versions } = useSession();
  const [loaded, setLoaded] = useState<{ value?: DayState; error?: string }>({});
  const queue = useRef({ last: Promise.resolve(), waiting: 0 }).current;
  function ask(request: () => Promise<DayState>): Promise<void> {
    queue.waiting++;
    return (queue.last = queue.last.then(request).then(
      (value) => void (--queue.waiting === 0 && setLoaded({ value })),
      (error: unknown) => (queue.waiting--, setLoaded({ error: messageOf(error) })),
    ));
  }
  const reload = (): Promise<void> => ask(() => get('day'));
  useEffect(() => void reload(), [versions.day, versions.isUnreachable]);
  return { loaded, setLoaded, ask, reload };
}

export function DayScreen() {
  const [t, work] = [useTexts(), useWork()];
  const { loaded, setLoaded, ask, reload } = useDay();
  const [refusals, setRefusals] = useState<string[]>([]);

  const add = (files: File[]): void =>
    work.start(async (watching) => {
      setRefusals([]);
      for (const file of files) {
        try {
          await uploadFor('day/file', file, watching);
        } catch (error) {
          if (watching.signal?.aborted) break;
          setRefusals((others) => [...others, messageOf(error)]);
        }
        await reload();
      }
    });

  function change(day: DayState, changes: DayChanges): void {
    if (changes.rows) setLoaded({ value: { ...day, rows: changes.rows } });
    const sent = ask(() => send('PATCH', 'day', changes));
    if (changes.mapping !== undefined || changes.reading)
      work.start((watching) => sent.then(() => job('inspect', {}, watching)).then(reload));
  }

  return (
    <Await loaded={loaded}>
      {(day) => {
        const { files, line } = day;
        const has = (role: string): boolean => files.some((file) => file.role === role);
        const lacking = has('unmapped') ? t.needsMapping : !has('log') ? t.needsLog : !line && t.needsLine;
        return (
          <>
            <div class="run-head">
              <h1>{t.title}</h1>
              <span class="actions">
                {files.length > 0 && (
                  <button onClick={() => void ask(() => send('DELETE', 'day'))}>{t.clear}</button>
                )}
              </span>
            </div>
            <DropZone label={t.choose} multiple isSmall={files.length > 0} onFiles={add}>
              {files.length === 0 && (
                <>
                  <h2>{t.invite}</h2>
                  <p class="muted">{t.what}</p>
                </>
              )}
            </DropZone>
            <WorkState work={work} />
            {refusals.map((refusal) => (
              <Problem>{refusal}</Problem>
            ))}
            {files.length > 0 && (
              <>
                <DayFiles
                  files={files}
                  onFirst={(first) => change(day, { first })}
                  onRemove={(name) =>
                    void ask(() => send('DELETE', `day/file?name=${encodeURIComponent(name)}`))
                  }
                />
                <DayOptions day={day} onChange={(changes) => change(day, changes)} />
                {lacking ? (
                  <p class="empty">{lacking}</p>
                ) : (
                  !work.isBusy && <DayRuns day={day} onChange={(changes) => change(day, changes)} />
                )}
              </>
            )}
          </>
        );
      }}
    </Await>
  );
}
