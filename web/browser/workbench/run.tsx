// A run, with what a person can state about it.
import type { RunState } from '../../../app/view.js';
import type { StepData } from '../../../reports/view/run.js';
import { amend, href, hrefWith, useAddress } from '../common/address.js';
import { fill, texts, useReportWords } from '../common/context.js';
import { useLoaded } from '../common/load.js';
import { Await } from '../common/parts.js';
import { RunPage } from '../viewer/run-page.js';
import { declare, get } from './api.js';
import { useSession } from './session.js';
import { Field, Radios, Statement } from './statement.js';

const useTexts = texts({
  note: ['Add a note', 'Aggiungi una nota'],
  noteHelp: [
    'Say how the run differed from the table. A note changes no verdict.',
    'Indica in che cosa la corsa è stata diversa dalla tabella. Una nota non cambia l’esito.',
  ],
  wholeRun: ['The whole run', 'Tutta la corsa'],
  about: ['It is about', 'Riguarda'],
  analysis: ['Analyse the log', 'Analizza il log'],
  analysisHelp: [
    '§4.3.2 asks for the cause of each anomaly on the line.',
    'Il §4.3.2 chiede la causa di ogni anomalia in linea.',
  ],
  answer: ['Answer a question', 'Rispondi a una domanda'],
  answerHelp: [
    'Was that part of the log an attempt at this test?',
    'Quella parte del log era un tentativo di questa prova?',
  ],
  yes: ['Yes, and its failure counts', 'Sì, e il suo esito negativo conta'],
  no: ['No, it was something else', 'No, era altro'],
  done: ['What was really done at that time', 'Che cosa è stato fatto in quel momento'],
  confirm: ['Confirm the origin', 'Conferma l’origine'],
  confirmHelp: [
    'State that this run belongs to the campaign, although {doubts}.',
    'Dichiara che la corsa appartiene alla campagna, nonostante questo: {doubts}.',
  ],
  date: ['Give the date', 'Indica la data'],
  dateHelp: [
    'A pass lifts a failure only if it is known to be later. Give the date, or the order.',
    'Un esito positivo annulla uno negativo solo se è certo che sia successivo. Indica la data o l’ordine.',
  ],
  after: ['It took place after', 'Si è svolta dopo'],
  known: ['How this is known', 'Come lo si sa'],
  withdraw: ['Withdraw', 'Ritira'],
  withdrawHelp: [
    'State that this was no attempt at the test. The run stays in the report, and the first page counts withdrawn failures.',
    'Dichiara che non era un tentativo di questa prova. La corsa resta nel report, e la prima pagina conta gli esiti negativi ritirati.',
  ],
  undo: ['Take the withdrawal back', 'Annulla il ritiro'],
  attest: ['Correct a witness', 'Correggi un’attestazione'],
  attestHelp: [
    'The earlier answer stays on record, and this one holds.',
    'La risposta precedente resta registrata, e vale questa.',
  ],
  compare: ['Compare', 'Confronta'],
  witness: ['Ask the witnesses', 'Chiedi ai testimoni'],
});

type Action = 'attest' | 'note' | 'analysis' | 'answer' | 'confirm' | 'date' | 'withdraw' | 'undo';

const isAttested = ({ verdict, measured }: StepData): boolean =>
  measured === 'unobserved' && verdict !== measured;

function actionsOf({
  data,
  questions,
  doubts,
  mayBeAnalysed,
  isRehearsal,
  isWithdrawn,
  others,
}: RunState): Action[] {
  const all = [
    questions.length > 0 && 'answer',
    doubts.length > 0 && 'confirm',
    data.steps.some(isAttested) && 'attest',
    'note',
    mayBeAnalysed && 'analysis',
    !isRehearsal && others.length > 0 && 'date',
    !isRehearsal && (isWithdrawn ? 'undo' : 'withdraw'),
  ] as const;
  return all.filter((action) => action !== false);
}

function Form({ action, state }: { action: Action; state: RunState }) {
  const [words, t] = [useReportWords(), useTexts()];
  const { id: run, steps } = state.data;
  const { step } = useAddress().query;
  const common = { title: t[action], textLabel: words.reason, onClose: () => amend({ do: undefined }) };
  switch (action) {
    case 'note':
      return (
        <Statement
          {...common}
          help={t.noteHelp}
          textLabel={words.note}
          canAttach
          save={({ field, ...says }) => declare('note', { run, ...says, step: field('step') || undefined })}
        >
          <Field label={t.about}>
            <select name="step">
              <option value="">{t.wholeRun}</option>
              {steps.map(({ step, label }) => (
                <option value={step}>{label === step ? `${words.step} ${step}` : label}</option>
              ))}
            </select>
          </Field>
        </Statement>
      );
    case 'attest':
      return (
        <Statement
          {...common}
          help={t.attestHelp}
          canAttach
          save={({ field, ...says }) =>
            declare('witness', { run, ...says, steps: [field('step')], confirmed: field('seen') === 'yes' })
          }
        >
          <Field label={words.step}>
            <select name="step">
              {steps
                .filter(isAttested)
                .sort((a, b) => Number(b.step === step) - Number(a.step === step))
                .map((it) => (
                  <option value={it.step}>{it.label}</option>
                ))}
            </select>
          </Field>
          <Radios
            name="seen"
            options={[
              ['yes', words.confirmed],
              ['no', words.denied],
            ]}
          />
        </Statement>
      );
    case 'analysis':
      return (
        <Statement
          {...common}
          help={t.analysisHelp}
          textLabel={words.analysis}
          draft={state.draftAnalysis}
          canAttach
          save={({ field, ...says }) =>
            declare('analyse', { run, ...says, compatibility: field('cause') === 'yes' })
          }
        >
          <Radios
            name="cause"
            options={[
              ['no', words.noCompatibility],
              ['yes', words.compatibility],
            ]}
          />
        </Statement>
      );
    case 'answer':
      return (
        <Statement
          {...common}
          help={t.answerHelp}
          textLabel={t.done}
          save={({ field, by, text }) =>
            declare('answer', {
              run,
              by,
              text,
              questions: [Number(field('question'))],
              wasAttempt: field('attempt') === 'yes',
            })
          }
        >
          <Field label={words.question}>
            <select name="question">
              {state.questions.map((number) => (
                <option>{number}</option>
              ))}
            </select>
          </Field>
          <Radios
            name="attempt"
            options={[
              ['yes', t.yes],
              ['no', t.no],
            ]}
          />
        </Statement>
      );
    case 'confirm':
      return (
        <Statement
          {...common}
          help={fill(t.confirmHelp, { doubts: state.doubts.join('; ') })}
          save={({ by, text }) => declare('confirm', { run, by, text })}
        />
      );
    case 'date':
      return (
        <Statement
          {...common}
          help={t.dateHelp}
          textLabel={t.known}
          save={({ field, by, text }) =>
            declare('date', {
              run,
              by,
              text,
              on: field('on') || undefined,
              after: [field('after')].filter(Boolean),
            })
          }
        >
          <div class="fields">
            <Field label={words.runDate}>
              <input type="date" name="on" />
            </Field>
            <Field label={t.after}>
              <select name="after">
                <option value="">–</option>
                {state.others.map(({ id, date, verdict }) => (
                  <option value={id}>{`${words[verdict]}, ${date} (${id.slice(-8)})`}</option>
                ))}
              </select>
            </Field>
          </div>
        </Statement>
      );
    default:
      return (
        <Statement
          {...common}
          help={action === 'withdraw' ? t.withdrawHelp : undefined}
          save={({ by, text }) => declare('withdraw', { run, by, text, undo: action === 'undo' })}
        />
      );
  }
}

export function useRun(id: string) {
  const { versions } = useSession();
  return useLoaded(
    (signal) => get<RunState>(`run?id=${encodeURIComponent(id)}`, signal),
    id,
    versions.campaign,
  );
}

export function RunScreen({ id }: { id: string }) {
  const t = useTexts();
  const { query } = useAddress();
  return (
    <Await loaded={useRun(id)}>
      {(state) => {
        const actions = actionsOf(state);
        const open = actions.find((action) => action === query.do);
        const isOwed = (action: Action): boolean =>
          action === 'confirm' || state.needs.some((need) => need === action);
        const links = (
          <>
            {state.awaitsWitness && (
              <a class="button" href={href(['witness'], { run: id })}>
                {t.witness}
              </a>
            )}
            {actions.map((action) => (
              <a class={isOwed(action) ? 'button primary' : 'button'} href={hrefWith({ do: action })}>
                {t[action]}
              </a>
            ))}
            <a class="button" href={href(['compare'], { a: state.others[0]?.id, b: id })}>
              {t.compare}
            </a>
          </>
        );
        return (
          <RunPage data={state.data} trace={state.trace} actions={links}>
            {open && <Form key={open} action={open} state={state} />}
          </RunPage>
        );
      }}
    </Await>
  );
}
