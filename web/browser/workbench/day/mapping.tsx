// Saying what a supplier's columns and words mean.
import { useState } from 'preact/hooks';
import type { MappingForm } from '../../../../app/day/mappings.js';
import type { Mapping, Role } from '../../../../logs/mapping.js';
import type { DayState } from '../../../server/day-routes.js';
import { go, href } from '../../common/address.js';
import { fill, texts } from '../../common/context.js';
import { useLoaded } from '../../common/load.js';
import { Await } from '../../common/parts.js';
import { get, job, send } from '../api.js';
import { Field, fieldsOf } from '../statement.js';
import { useWork, WorkState } from '../work.js';

const useTexts = texts({
  title: ['What {name} means', 'Il significato di {name}'],
  columns: ['Columns', 'Colonne'],
  columnsHelp: [
    'Say what each column holds. A log needs a time, and messages or events.',
    'Indica che cosa contiene ogni colonna. A un log servono un orario, e messaggi o eventi.',
  ],
  unused: ['Not used', 'Non usata'],
  directions: ['Directions', 'Direzioni'],
  detected: ['As detected', 'Come riconosciuta'],
  events: ['Event words', 'Parole di evento'],
  eventsHelp: [
    'Give each word a meaning, such as "mode FS" or "ignore". A * carries a value over: "Speed *" may mean "speed *". Use ; between several meanings.',
    'Dai a ogni parola un significato, come "mode FS" o "ignore". Un * trasporta un valore: "Velocità *" può significare "speed *". Separa più significati con ;',
  ],
  words: ['The supplier’s words', 'Le parole del fornitore'],
  meaning: ['Meaning', 'Significato'],
  supplier: ['Name of the supplier', 'Nome del fornitore'],
  kept: [
    'The mapping is kept in the campaign under this name, for the next days too.',
    'La mappatura resta nella campagna con questo nome, anche per le giornate successive.',
  ],
  save: ['Save the mapping', 'Salva la mappatura'],
  back: ['Back to the day', 'Torna alla giornata'],
  still: [
    'The mapping is saved. These words still have no meaning.',
    'La mappatura è salvata. Queste parole non hanno ancora un significato.',
  ],
  date: ['Date', 'Data'],
  time: ['Time', 'Ora'],
  zone: ['Time zone', 'Fuso orario'],
  milliseconds: ['Milliseconds', 'Millisecondi'],
  direction: ['Direction', 'Direzione'],
  from: ['Sender', 'Mittente'],
  to: ['Receiver', 'Destinatario'],
  hex: ['Message in hex', 'Messaggio in esadecimale'],
  message: ['Message number', 'Numero del messaggio'],
  variables: ['Decoded variables', 'Variabili decodificate'],
  name: ['Name of a variable', 'Nome di una variabile'],
  value: ['Value', 'Valore'],
  engine: ['Train', 'Treno'],
  event: ['Event', 'Evento'],
  environment: ['Environment', 'Ambiente'],
});

interface EditorProps {
  file: string;
  form: MappingForm;
  supplier: string;
  onSaved: () => void;
}

function Editor({ file, form, supplier, onSaved }: EditorProps) {
  const [t, work] = [useTexts(), useWork()];
  const { headings, rows, values, mapping, unknownEvents } = form;
  const given = Object.entries(mapping.columns ?? {});
  const [roles, setRoles] = useState(
    headings.map((heading, index) => given.find(([, it]) => it === heading || it === index + 1)?.[0] ?? ''),
  );
  const [chosen, setChosen] = useState(new Map(Object.entries(mapping.directions ?? {})));
  const directions = [
    ...new Set(
      roles.flatMap((role, index) => (['direction', 'from', 'to'].includes(role) && values[index]) || []),
    ),
  ];
  const events = [
    ...unknownEvents.map((words) => [words, '']),
    ...Object.entries(mapping.events ?? {}).map(([words, it]) => [words, [it].flat().join('; ')]),
  ];

  function onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    const field = fieldsOf(event.target as HTMLFormElement);
    const filled = <T,>(pairs: [string, T][]) =>
      Object.fromEntries(pairs.filter(([key, value]) => key && String(value)));
    const meaningsAt = (index: number): string[] =>
      field(`meaning ${index}`)
        .split(';')
        .flatMap((one) => one.trim() || []);
    // One mapping serves all the logs of a supplier, so the columns of its other files stay.
    const elsewhere = given.filter(
      ([, heading]) => typeof heading === 'string' && !headings.includes(heading),
    );
    const changed: Mapping = {
      ...mapping,
      columns: filled([
        ...elsewhere,
        ...roles.map((role, index): [string, string | number] => [role, headings[index] || index + 1]),
      ]),
      directions: filled([...chosen]),
      events: filled(events.map((_, index) => [field(`words ${index}`), meaningsAt(index)])),
    };
    work.start(async (watching) => {
      await job('try-mapping', { name: file, mapping: changed }, watching);
      await send('POST', 'day/mapping', { name: field('supplier'), mapping: changed });
      const read = (await job('inspect', {}, watching)).files.find(({ name }) => name === file);
      if (read?.problem) throw new Error(read.problem);
      if (read?.inspection?.unknownEvents.some((words) => !unknownEvents.includes(words))) onSaved();
      else go(href(['day']));
    });
  }

  return (
    <form onSubmit={onSubmit}>
      <h2>{t.columns}</h2>
      <p class="muted">{t.columnsHelp}</p>
      <div class="wide" tabIndex={0} role="group" aria-label={t.columns}>
        <table class="plain sample">
          <thead>
            <tr>
              {headings.map((heading, index) => (
                <th>
                  <Field label={heading || String(index + 1)}>
                    <select
                      value={roles[index]}
                      onChange={({ currentTarget: { value } }) =>
                        setRoles(roles.map((role, at) => (at === index ? value : role === value ? '' : role)))
                      }
                    >
                      <option value="">{t.unused}</option>
                      {form.roles.map((role) => (
                        <option value={role}>{t[role as Role]}</option>
                      ))}
                    </select>
                  </Field>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells) => (
              <tr>
                {headings.map((_, index) => (
                  <td>{cells[index]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {directions.length > 0 && <h2>{t.directions}</h2>}
      <div class="fields">
        {directions.map((words) => (
          <Field label={words} key={words}>
            <select
              value={chosen.get(words) ?? ''}
              onChange={({ currentTarget }) => setChosen(new Map(chosen).set(words, currentTarget.value))}
            >
              <option value="">{t.detected}</option>
              {form.directions.map((one) => (
                <option>{one}</option>
              ))}
            </select>
          </Field>
        ))}
      </div>
      {events.length > 0 && (
        <>
          <h2>{t.events}</h2>
          <p class="muted">{t.eventsHelp}</p>
          <datalist id="meanings">
            {form.meanings.map((meaning) => (
              <option value={meaning} />
            ))}
          </datalist>
          <table class="plain words">
            <thead>
              <tr>
                <th>{t.words}</th>
                <th>{t.meaning}</th>
              </tr>
            </thead>
            <tbody>
              {events.map(([words, meaning], index) => (
                <tr>
                  <td>
                    <input name={`words ${index}`} aria-label={t.words} defaultValue={words} />
                  </td>
                  <td>
                    <input
                      name={`meaning ${index}`}
                      aria-label={`${t.meaning}: ${words}`}
                      list="meanings"
                      defaultValue={meaning}
                    />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </>
      )}
      <div class="fields">
        <Field label={t.supplier} hint={t.kept}>
          <input name="supplier" required defaultValue={supplier} />
        </Field>
      </div>
      <WorkState work={work} />
      <p class="buttons">
        <button class="primary" disabled={work.isBusy}>
          {t.save}
        </button>
        <a class="button" href={href(['day'])}>
          {t.back}
        </a>
      </p>
    </form>
  );
}

export function MappingScreen({ name }: { name: string }) {
  const t = useTexts();
  const [round, setRound] = useState(0);
  const loaded = useLoaded(
    (signal) =>
      Promise.all([
        get<MappingForm>(`day/mapping?name=${encodeURIComponent(name)}`, signal),
        get<DayState>('day', signal),
      ]),
    `${name} ${round}`,
  );
  return (
    <>
      <h1>{fill(t.title, { name })}</h1>
      {round > 0 && (
        <p class="remark is-inconclusive" role="status">
          {t.still}
        </p>
      )}
      <Await loaded={loaded}>
        {([form, { mapping = '' }]) => (
          <Editor file={name} form={form} supplier={mapping} onSaved={() => setRound(round + 1)} />
        )}
      </Await>
    </>
  );
}
