// Where the day took place, and how its logs are read.
import type { DayChanges, DayState } from '../../../server/day-routes.js';
import { texts, useReportWords } from '../../common/context.js';
import { useSession } from '../session.js';
import { Field } from '../statement.js';

const useTexts = texts({
  choose: ['Choose the line', 'Scegli la linea'],
  own: ['Lines of this campaign', 'Linee di questa campagna'],
  other: ['Other lines', 'Altre linee'],
  mapping: ['Supplier’s mapping', 'Mappatura del fornitore'],
  none: ['None', 'Nessuna'],
  more: ['More about reading the logs', 'Altre opzioni di lettura'],
  dates: ['A date such as 03/04/2026 is', 'Una data come 03/04/2026 è'],
  detect: ['As the log shows', 'Come risulta dal log'],
  'day-first': ['3 April', 'il 3 aprile'],
  'month-first': ['4 March', 'il 4 marzo'],
  timeZone: ['Time zone, such as Europe/Rome', 'Fuso orario, ad esempio Europe/Rome'],
  sort: ['Sort the rows by their time', 'Ordina le righe per orario'],
  skipUnreadable: ['Go on without the rows that cannot be read', 'Prosegui senza le righe illeggibili'],
});

const valueOf = (event: Event): string => (event.currentTarget as HTMLInputElement).value;

export function DayOptions({ day, onChange }: { day: DayState; onChange: (changes: DayChanges) => void }) {
  const [words, t] = [useReportWords(), useTexts()];
  const { choices, settings } = useSession().opening;
  const { line = '', environment = 'lab', mapping = '', mappings, reading, files } = day;
  const own = choices.escTypes.flatMap(({ id, lines }) => (settings?.escTypes.includes(id) ? lines : []));
  const trains = new Set(
    files.flatMap(({ inspection }) => inspection?.trains.map(({ engine }) => engine) ?? []),
  );
  const read = (changes: DayState['reading']): void => onChange({ reading: { ...reading, ...changes } });
  return (
    <>
      <div class="fields">
        <Field label={words.line}>
          <select value={line} onChange={(event) => onChange({ line: valueOf(event) })}>
            <option value="">{t.choose}</option>
            {[true, false].map((isOwn) => (
              <optgroup label={isOwn ? t.own : t.other}>
                {choices.lines.flatMap(({ id, name }) =>
                  own.includes(id) === isOwn ? <option value={id}>{`${id} (${name})`}</option> : [],
                )}
              </optgroup>
            ))}
          </select>
        </Field>
        <Field label={words.environment}>
          <select
            value={environment}
            onChange={(event) => onChange({ environment: valueOf(event) === 'line' ? 'line' : 'lab' })}
          >
            <option value="lab">{words.lab}</option>
            <option value="line">{words.onLine}</option>
          </select>
        </Field>
        {(trains.size > 1 || reading.engine !== undefined) && (
          <Field label="NID_ENGINE">
            <select
              value={reading.engine ?? ''}
              onChange={(event) => read({ engine: valueOf(event) ? Number(valueOf(event)) : undefined })}
            >
              <option value="" />
              {[...trains].map((engine) => (
                <option>{engine}</option>
              ))}
            </select>
          </Field>
        )}
        {mappings.length > 0 && (
          <Field label={t.mapping}>
            <select value={mapping} onChange={(event) => onChange({ mapping: valueOf(event) })}>
              <option value="">{t.none}</option>
              {mappings.map((name) => (
                <option>{name}</option>
              ))}
            </select>
          </Field>
        )}
      </div>
      <details>
        <summary>{t.more}</summary>
        <div class="fields">
          <Field label={t.dates}>
            <select
              value={reading.dates ?? ''}
              onChange={(event) => read({ dates: (valueOf(event) || undefined) as typeof reading.dates })}
            >
              <option value="">{t.detect}</option>
              {(['day-first', 'month-first'] as const).map((order) => (
                <option value={order}>{t[order]}</option>
              ))}
            </select>
          </Field>
          <Field label={t.timeZone}>
            <input
              defaultValue={reading.timeZone}
              onChange={(event) => read({ timeZone: valueOf(event).trim() || undefined })}
            />
          </Field>
          <div class="radios">
            {(['sort', 'skipUnreadable'] as const).map((name) => (
              <label>
                <input
                  type="checkbox"
                  checked={reading[name]}
                  onChange={({ currentTarget }) => read({ [name]: currentTarget.checked || undefined })}
                />{' '}
                {t[name]}
              </label>
            ))}
          </div>
        </div>
      </details>
    </>
  );
}
