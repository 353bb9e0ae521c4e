// The form that starts a campaign, and that later changes its settings.
import { useContext, useState } from 'preact/hooks';
import type { Language } from '../../../core/trace/language.js';
import type { SettingsForm } from '../../server/routes.js';
import { go, href } from '../common/address.js';
import { fill, Page, texts, useReportWords } from '../common/context.js';
import { send, uploadPath } from './api.js';
import { useSession } from './session.js';
import { Field, fieldsOf } from './statement.js';
import { FileButton, useWork, WorkState } from './work.js';

const useTexts = texts({
  start: ['Start a campaign', 'Inizia una campagna'],
  settings: ['Settings', 'Impostazioni'],
  intro: [
    'A campaign holds every run, log and declaration for one Statement. It is kept in the folder "{name}".',
    'Una campagna raccoglie le corse, i log e le dichiarazioni per uno Statement. È conservata nella cartella "{name}".',
  ],
  caution: [
    'If you change the on-board, its software or the vehicle, the runs that were recorded before no longer count.',
    'Se cambi il bordo, il suo software o il veicolo, le corse già registrate non contano più.',
  ],
  ic: ['ESC IC Statement: the lab tests of §6', 'ESC IC Statement: i test di laboratorio del §6'],
  vehicle: ['ESC Statement: also the line tests of §7', 'ESC Statement: anche i test in linea del §7'],
  types: ['The ESC Types to obtain', 'Gli ESC Type da ottenere'],
  noType: ['Choose at least one ESC Type.', 'Scegli almeno un ESC Type.'],
  optional: ['Optional', 'Facoltativo'],
  forVehicle: ['An ESC Statement needs it.', 'Serve per un ESC Statement.'],
  language: ['Language of screens and reports', 'Lingua di schermate e report'],
  begin: ['Start the campaign', 'Inizia la campagna'],
  save: ['Save the settings', 'Salva le impostazioni'],
  matrix: ['The official matrix', 'La matrice ufficiale'],
  matrixHelp: [
    'We derive which tests are owed from the text of the specification. If you have RFI’s Allegato 3, the campaign can follow that.',
    'I test richiesti sono ricavati dal testo della specifica. Se hai l’Allegato 3 di RFI, la campagna può seguire quello.',
  ],
  import: ['Import the matrix…', 'Importa la matrice…'],
  imported: ['The matrix was imported.', 'La matrice è stata importata.'],
});

function Matrix() {
  const [t, work, { refresh }] = [useTexts(), useWork(), useSession()];
  const [remarks, setRemarks] = useState<string[]>([]);
  const onFiles = ([file]: File[]): void =>
    work.start(async (watching) => {
      if (!file) return;
      const { warnings } = await send<{ warnings: string[] }>(
        'PUT',
        uploadPath('matrix', file),
        file,
        watching,
      );
      setRemarks([t.imported, ...warnings]);
      await refresh();
    });
  return (
    <section class="card">
      <h2>{t.matrix}</h2>
      <p class="muted">{t.matrixHelp}</p>
      <p>
        <FileButton label={t.import} onFiles={onFiles} />
      </p>
      <WorkState work={work} />
      {remarks.map((remark) => (
        <p class="remark" role="status">
          {remark}
        </p>
      ))}
    </section>
  );
}

export function SettingsScreen({ onLanguage }: { onLanguage: (language: Language) => void }) {
  const [words, t, work] = [useReportWords(), useTexts(), useWork()];
  const { opening, refresh } = useSession();
  const { language } = useContext(Page);
  const { settings, choices, name } = opening;
  const [statement, setStatement] = useState<string>(settings?.statement ?? 'ic');

  function onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const field = (key: string): string => fieldsOf(form)(key).trim();
    const given: SettingsForm = {
      ...{ applicant: field('applicant'), vehicle: field('vehicle'), lab: field('lab'), language },
      statement: field('statement') === 'vehicle' ? 'vehicle' : 'ic',
      escTypes: new FormData(form).getAll('escType').filter((id) => typeof id === 'string'),
      onBoard: {
        name: field('onBoard'),
        software: field('software'),
        genericApplication: field('genericApplication'),
      },
    };
    work.start(async () => {
      if (given.escTypes.length === 0) throw new Error(t.noType);
      await send('POST', 'settings', given);
      await refresh();
      go(href([]));
    });
  }

  const input = (key: string, label: string, value: string | undefined, hint?: string) => (
    <Field label={label} hint={hint}>
      <input name={key} defaultValue={value} required={!hint} />
    </Field>
  );
  return (
    <div class="narrow">
      <h1>{settings ? t.settings : t.start}</h1>
      <p class="muted">{settings ? t.caution : fill(t.intro, { name })}</p>
      <form class="card" onSubmit={onSubmit}>
        <div class="fields">
          {input('applicant', words.applicant, settings?.applicant)}
          {input('onBoard', words.onBoard, settings?.onBoard.name)}
          {input('software', words.software, settings?.onBoard.software)}
          {input(
            'genericApplication',
            words.genericApplication,
            settings?.onBoard.genericApplication,
            t.optional,
          )}
          {input('vehicle', words.vehicle, settings?.vehicle, t.forVehicle)}
          {input('lab', words.laboratory, settings?.lab, t.optional)}
          <Field label={words.statement}>
            <select name="statement" onChange={({ currentTarget }) => setStatement(currentTarget.value)}>
              {(['ic', 'vehicle'] as const).map((kind) => (
                <option value={kind} selected={kind === statement}>
                  {t[kind]}
                </option>
              ))}
            </select>
          </Field>
          <Field label={t.language}>
            <select
              value={language}
              onChange={({ currentTarget }) => onLanguage(currentTarget.value === 'it' ? 'it' : 'en')}
            >
              <option value="en" lang="en">
                English
              </option>
              <option value="it" lang="it">
                Italiano
              </option>
            </select>
          </Field>
        </div>
        <fieldset>
          <legend>{t.types}</legend>
          <div class="choices">
            {choices.escTypes.map(({ id, lines }) => (
              <label title={lines.map((line) => choices.lines.find((it) => it.id === line)?.name).join('\n')}>
                <input
                  type="checkbox"
                  name="escType"
                  value={id}
                  defaultChecked={settings?.escTypes.includes(id)}
                />
                <span>
                  {id} <small>{lines.join(', ')}</small>
                </span>
              </label>
            ))}
          </div>
        </fieldset>
        {work.error && <WorkState work={work} />}
        <button class="primary" disabled={work.isBusy}>
          {settings ? t.save : t.begin}
        </button>
      </form>
      {settings && <Matrix />}
    </div>
  );
}
