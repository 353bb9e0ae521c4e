// The files of a day: what each is, what was read in it, and what was skipped.
import type { DayFile } from '../../../../app/day/inbox.js';
import type { Inspection } from '../../../../logs/inspect.js';
import { href } from '../../common/address.js';
import { fill, texts } from '../../common/context.js';

const useTexts = texts({
  log: ['Log', 'Log'],
  unmapped: ['Not read yet', 'Non ancora letto'],
  'run sheet': ['Run sheet', 'Foglio prove'],
  survey: ['Survey', 'Rilievo'],
  mapping: ['Mapping', 'Mappatura'],
  rows: ['Rows: {count}', 'Righe: {count}'],
  read: ['Read', 'Letti'],
  skipped: ['Skipped: {count} (lines {lines}): {reason}', 'Saltate: {count} (righe {lines}): {reason}'],
  nothingSkipped: ['Nothing was skipped.', 'Nulla è stato saltato.'],
  undecodable: ['Messages that do not decode: {count}', 'Messaggi non decodificabili: {count}'],
  unknown: ['Event words without a meaning: {count}', 'Parole di evento senza significato: {count}'],
  clock: [
    'The times of the runs are on this log’s clock.',
    'Gli orari delle corse seguono l’orologio di questo log.',
  ],
  useClock: ['Use its clock', 'Usa il suo orologio'],
  map: ['Map columns and words', 'Mappa colonne e parole'],
  view: ['View', 'Mostra'],
  remove: ['Remove', 'Togli'],
  radio: ['radio messages', 'messaggi radio'],
  balise: ['telegrams', 'telegrammi'],
  connection: ['connection events', 'eventi di connessione'],
  dmi: ['DMI states', 'stati del DMI'],
  brake: ['brake commands', 'comandi di frenatura'],
  train: ['speeds', 'velocità'],
  driver: ['driver’s actions', 'azioni dell’AdC'],
  operator: ['operator’s commands', 'comandi dell’operatore'],
  trackside: ['trackside states', 'stati del SST'],
});

function Inspected({ found }: { found: Inspection }) {
  const t = useTexts();
  const { form, saved, first, last, events, skipped, undecodable, unknownEvents, notes, others = [] } = found;
  const counts = Object.entries(events).map(
    ([kind, count]) => `${count} ${(t as Record<string, string>)[kind] ?? kind}`,
  );
  return (
    <>
      <p class="muted">
        {`${form}; ${saved}`}
        <br />
        {`${first} – ${last}`}
      </p>
      <p>
        {`${t.read}: ${counts.join(', ') || 0}. `}
        {skipped.length === 0 && t.nothingSkipped}
      </p>
      {skipped.map(({ count, lines, reason, unreadable }) => (
        <p class={`remark ${unreadable ? 'is-failed' : ''}`}>
          {fill(t.skipped, { count, reason, lines: lines.join(', ') + (count > lines.length ? ' …' : '') })}
        </p>
      ))}
      {undecodable.count > 0 && (
        <p class="remark is-inconclusive">
          {[fill(t.undecodable, { count: undecodable.count }), ...undecodable.examples].join('\n')}
        </p>
      )}
      {unknownEvents.length > 0 && (
        <p class="remark is-inconclusive">{fill(t.unknown, { count: unknownEvents.length })}</p>
      )}
      {notes.map((note) => (
        <p class="muted">{note}</p>
      ))}
      {others.map((other) => (
        <>
          <h3>{other.path}</h3>
          <Inspected found={other} />
        </>
      ))}
    </>
  );
}

interface Props {
  files: DayFile[];
  onRemove: (name: string) => void;
  onFirst: (name: string) => void;
}

export function DayFiles({ files, onRemove, onFirst }: Props) {
  const t = useTexts();
  const logs = files.filter(({ role }) => role === 'log');
  return (
    <ul class="files">
      {files.map((file) => {
        const { name, role, inspection, rows, problem } = file;
        const needsMapping = role === 'unmapped' || !!inspection?.unknownEvents.length;
        return (
          <li class="card" key={name}>
            <h3>
              {name} <i class="tag">{t[role]}</i>
            </h3>
            {rows !== undefined && <p>{fill(t.rows, { count: rows })}</p>}
            {problem && <p class="remark is-inconclusive">{problem}</p>}
            {inspection && <Inspected found={inspection} />}
            {logs.length > 1 && file === logs[0] && <p class="muted">{t.clock}</p>}
            <p class="buttons">
              {role === 'log' && (
                <a class="button" href={href(['log', name])}>
                  {t.view}
                </a>
              )}
              {(needsMapping || inspection?.columns) && (
                <a class={needsMapping ? 'button primary' : 'button'} href={href(['day', 'map', name])}>
                  {t.map}
                </a>
              )}
              {role === 'log' && file !== logs[0] && (
                <button onClick={() => onFirst(name)}>{t.useClock}</button>
              )}
              <button onClick={() => onRemove(name)} aria-label={`${t.remove} ${name}`}>
                {t.remove}
              </button>
            </p>
          </li>
        );
      })}
    </ul>
  );
}
