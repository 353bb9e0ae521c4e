// The tests that are owed, all that people have stated, and the statements that are about no single run.
import type { Home } from '../../../reports/view/home.js';
import type { Lists } from '../../../reports/view/overview.js';
import { amend, hrefWith, useAddress } from '../common/address.js';
import { texts, useReportWords } from '../common/context.js';
import { TableView } from '../common/parts.js';
import { declare } from './api.js';
import { useSession } from './session.js';
import { Field, Radios, Statement } from './statement.js';

const useTexts = texts({
  waive: ['Say why a test is not run', 'Indica perché un test non è eseguito'],
  'not-executed': ['It was not executed, and is still owed', 'Non è stato eseguito, e resta richiesto'],
  'not-applicable': ['It does not apply, which settles it', 'Non è applicabile, e quindi è concluso'],
  owed: ['Take an earlier statement of this kind back', 'Revoca una precedente dichiarazione di questo tipo'],
  allLines: ['All lines', 'Tutte le linee'],
  lost: ['Give up a record that is missing', 'Dichiara persa una registrazione mancante'],
  lostHelp: [
    'If you can, restore the file from a backup or record the same day again. The first page names a record that is given up.',
    'Se puoi, ripristina il file da una copia o registra di nuovo la stessa giornata. La prima pagina elenca le registrazioni dichiarate perse.',
  ],
  record: ['Record', 'Registrazione'],
  where: [
    'Notes, analyses and withdrawals are written on the page of their run.',
    'Note, analisi e ritiri si scrivono nella pagina della rispettiva corsa.',
  ],
});

const WAIVERS = ['not-executed', 'not-applicable', 'owed'] as const;

function Waiver({ home: { overview } }: { home: Home }) {
  const [words, t] = [useReportWords(), useTexts()];
  const tests =
    overview.grid.length > 0
      ? overview.grid.map(({ test: id, title }) => ({ id, title }))
      : useSession().opening.choices.tests;
  return (
    <Statement
      title={t.waive}
      textLabel={words.reason}
      onClose={() => amend({ do: undefined })}
      save={({ field, by, text }) =>
        declare('waive', {
          by,
          text,
          test: field('test'),
          line: field('line') || undefined,
          verdict: WAIVERS.find((it) => it === field('as')) ?? 'not-executed',
        })
      }
    >
      <div class="fields">
        <Field label={words.test}>
          <select name="test" required>
            <option value="" />
            {tests.map(({ id, title }) => (
              <option value={id}>{`${id} ${title}`}</option>
            ))}
          </select>
        </Field>
        <Field label={words.line}>
          <select name="line">
            <option value="">{t.allLines}</option>
            {overview.lines.map(({ id }) => (
              <option>{id}</option>
            ))}
          </select>
        </Field>
      </div>
      <Radios name="as" options={WAIVERS.map((kind) => [kind, t[kind]])} />
    </Statement>
  );
}

function Heading({ text, home }: { text: string; home: Home }) {
  const t = useTexts();
  return (
    <>
      <div class="run-head">
        <h1>{text}</h1>
        <span class="actions">
          <a class="button" href={hrefWith({ do: 'waive' })}>
            {t.waive}
          </a>
        </span>
      </div>
      {useAddress().query.do === 'waive' && <Waiver home={home} />}
    </>
  );
}

export function OwedScreen({ home, lists: { owed, notRun } }: { home: Home; lists: Lists }) {
  return (
    <>
      <Heading text={owed.heading} home={home} />
      <TableView table={owed} />
      {notRun.rows.length > 0 && (
        <>
          <h2>{notRun.heading}</h2>
          <TableView table={notRun} />
        </>
      )}
    </>
  );
}

export function DeclarationsScreen({ home, lists }: { home: Home; lists: Lists }) {
  const [words, t] = [useReportWords(), useTexts()];
  return (
    <>
      <Heading text={words.declarations} home={home} />
      {home.overview.obstacles.map((text) => (
        <p class="remark is-failed">{text}</p>
      ))}
      {home.missing.length > 0 && (
        <Statement
          title={t.lost}
          help={t.lostHelp}
          textLabel={words.reason}
          save={({ field, by, text }) => declare('withdraw', { lost: field('lost'), by, text })}
        >
          <Field label={t.record}>
            <select name="lost">
              {home.missing.map((path) => (
                <option>{path}</option>
              ))}
            </select>
          </Field>
        </Statement>
      )}
      <p class="muted">{t.where}</p>
      <TableView table={lists.declarations} />
    </>
  );
}
