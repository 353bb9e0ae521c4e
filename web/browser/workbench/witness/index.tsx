// The questions that only a witness can answer, role by role.
import { useEffect, useRef, useState } from 'preact/hooks';
import type { WitnessQuestion } from '../../../../reports/questions.js';
import type { WitnessState } from '../../../server/witness-routes.js';
import { amend, go, href, hrefWith, useAddress } from '../../common/address.js';
import { fill, texts, useReportWords } from '../../common/context.js';
import { useLoaded } from '../../common/load.js';
import { Await } from '../../common/parts.js';
import { get, send, uploadPath } from '../api.js';
import { useRemembered, useSession } from '../session.js';
import { FileButton, useWork, WorkState } from '../work.js';
import { Question, subjectText, useStepName } from './question.js';
import { Video } from './video.js';

const useTexts = texts({
  title: ['Questions to witnesses', 'Domande ai testimoni'],
  roles: ['Who is asked', 'A chi si chiede'],
  everybody: ['Everybody', 'Tutti'],
  name: ['Your name', 'Il tuo nome'],
  list: ['The open questions', 'Le domande aperte'],
  none: ['No question is open.', 'Nessuna domanda è aperta.'],
  noneHere: [
    'No question is open here. Others are still waiting.',
    'Qui non ci sono domande aperte. Altre sono ancora in attesa.',
  ],
  oneRun: ['Only the questions about one run are shown.', 'Sono mostrate solo le domande su una corsa.'],
  showAll: ['Show all', 'Mostra tutte'],
  next: ['See what is left to do', 'Vedi che cosa resta da fare'],
  saved: ['Saved: {what}, {answer}.', 'Salvato: {what}, {answer}.'],
  elsewhere: [
    '{what} was answered elsewhere. This is the next question.',
    '{what} ha avuto risposta altrove. Questa è la domanda successiva.',
  ],
  correct: ['Correct it', 'Correggi'],
  keys: [
    '↑ and ↓ go to another question. R goes to the remark. Space plays the video, and ← and → move it by a second.',
    '↑ e ↓ passano a un’altra domanda. R porta all’osservazione. Spazio avvia il video; ← e → lo spostano di un secondo.',
  ],
  needs: ['No witness can complete these runs', 'Nessun testimone può completare queste corse'],
  export: ['As a sheet', 'Come foglio'],
  import: ['Import a filled sheet…', 'Importa un foglio compilato…'],
  imported: [
    'Answers recorded from the sheet: {recorded}. Known already: {known}. Left empty: {blank}.',
    'Risposte registrate dal foglio: {recorded}. Già note: {known}. Lasciate vuote: {blank}.',
  ],
});

function Sheets({
  by,
  hasQuestions,
  onDone,
}: {
  by: string;
  hasQuestions: boolean;
  onDone: (text: string) => void;
}) {
  const [t, work, { refresh }] = [useTexts(), useWork(), useSession()];
  const onFiles = ([file]: File[]): void =>
    work.start(async (watching) => {
      if (!file) return;
      onDone(
        fill(
          t.imported,
          await send(
            'PUT',
            `${uploadPath('witness/sheet', file)}&by=${encodeURIComponent(by)}`,
            file,
            watching,
          ),
        ),
      );
      await refresh();
    });
  return (
    <>
      <span class="actions">
        {hasQuestions && (
          <a class="button" href="/api/witness/sheet" download>
            ↓ {t.export}
          </a>
        )}
        <FileButton label={t.import} onFiles={onFiles} />
      </span>
      <div class="whole-row">
        <WorkState work={work} />
      </div>
    </>
  );
}

function List({ questions, chosen }: { questions: WitnessQuestion[]; chosen: WitnessQuestion }) {
  const [t, stepName] = [useTexts(), useStepName()];
  const list = useRef<HTMLElement>(null);
  useEffect(() => {
    const item = list.current?.querySelector<HTMLElement>('[aria-current]');
    if (list.current && item) list.current.scrollTop = item.offsetTop - list.current.clientHeight / 3;
  }, [chosen.id]);
  return (
    <nav class="pane questions" aria-label={t.list} ref={list}>
      {questions.map((one) => (
        <a
          key={one.id}
          href={hrefWith({ q: one.id })}
          aria-current={one === chosen || undefined}
          tabIndex={one === chosen ? 0 : -1}
        >
          <b>{subjectText(one)}</b>
          <small>{`${stepName(one.step)} · ${one.lookFrom?.timeOfDay ?? ''}`}</small>
        </a>
      ))}
    </nav>
  );
}

function Asking({ state }: { state: WitnessState }) {
  const [words, t, stepName, { refresh }] = [useReportWords(), useTexts(), useStepName(), useSession()];
  const { role, run, q } = useAddress().query;
  const [by, setBy] = useRemembered(role ? `name of the ${role}` : 'name', 'name');
  const [notice, setNotice] = useState<{ text: string; link?: string }>();
  // An answered question leaves the list at once, before the server has sent the new one.
  const [answered, setAnswered] = useState<string[]>([]);
  const [card, player] = [useRef<HTMLFormElement>(null), useRef<HTMLVideoElement>(null)];
  const open = state.questions.filter(({ id }) => !answered.includes(id));
  const ofRun = open.filter((one) => !run || [one, ...one.also].some((it) => it.run === run));
  const questions = ofRun.filter((one) => one.role === (role ?? one.role));
  const index = Math.max(
    0,
    questions.findIndex(({ id }) => id === q),
  );
  const chosen = questions[index];
  const focus = (): void => card.current?.focus({ preventScroll: true });
  const before = useRef<WitnessQuestion>(undefined);
  useEffect(() => {
    const last = before.current;
    before.current = chosen;
    // A key that was meant for the last question must not answer this one.
    if (last && !answered.includes(last.id) && !state.questions.some(({ id }) => id === last.id))
      return setNotice({ text: fill(t.elsewhere, { what: `${subjectText(last)}, ${stepName(last.step)}` }) });
    if (by && !(document.activeElement instanceof HTMLInputElement)) focus();
  }, [chosen?.id, role]);

  function onSaved(one: WitnessQuestion, seen: boolean): void {
    const text = fill(t.saved, {
      what: `${subjectText(one)}, ${stepName(one.step)}`,
      answer: seen ? words.yes : words.no,
    });
    setNotice({ text, link: href(['run', one.run], { step: one.step, do: 'attest' }) });
    setAnswered((others) => [...others, one.id]);
    amend({ q: questions[index + 1]?.id });
    void refresh();
  }

  const roles = Object.entries(state.roles).filter(
    ([name]) => name === role || ofRun.some((one) => one.role === name),
  );
  return (
    <>
      <div class="run-head">
        <h1>{t.title}</h1>
        <Sheets by={by} hasQuestions={open.length > 0} onDone={(text) => setNotice({ text })} />
      </div>
      <div class="filters">
        <div class="roles" role="group" aria-label={t.roles}>
          {[['', t.everybody] as const, ...roles].map(([name, label]) => (
            <button
              aria-pressed={name === (role ?? '')}
              onClick={() => go(hrefWith({ role: name, q: undefined }))}
            >
              {label} <b>{ofRun.filter((one) => !name || one.role === name).length}</b>
            </button>
          ))}
        </div>
        <label>
          {t.name}{' '}
          <input
            value={by}
            autoComplete="name"
            onInput={({ currentTarget }) => setBy(currentTarget.value)}
            onKeyDown={({ key }) => key === 'Enter' && focus()}
          />
        </label>
        {run && (
          <span>
            {t.oneRun} <a href={hrefWith({ run: undefined })}>{t.showAll}</a>
          </span>
        )}
      </div>
      <p class="notice" role="status">
        {notice?.text} {notice?.link && <a href={notice.link}>{t.correct}</a>}
      </p>
      {chosen ? (
        <div class="asking">
          <List questions={questions} chosen={chosen} />
          <div>
            <Question
              key={chosen.id}
              question={chosen}
              role={state.roles[chosen.role]}
              {...{ by, card, player }}
              onMove={(step) => amend({ q: (questions[index + step] ?? chosen).id })}
              onSaved={(seen) => onSaved(chosen, seen)}
            />
            <small>{t.keys}</small>
          </div>
          <Video player={player} question={chosen.id} moment={chosen.lookFrom} onReady={focus} />
        </div>
      ) : (
        <p class="empty">
          {open.length > 0 ? (
            <>
              {t.noneHere} <a href={href(['witness'])}>{t.showAll}</a>
            </>
          ) : (
            <>
              {t.none} <a href={href([])}>{t.next}</a>
            </>
          )}
        </p>
      )}
      {state.needs.length > 0 && <h2>{t.needs}</h2>}
      {state.needs.map((one) => (
        <p>
          <a href={href(['run', one.run])}>{subjectText(one)}</a> {one.text}
        </p>
      ))}
    </>
  );
}

export function WitnessScreen() {
  const { versions } = useSession();
  const loaded = useLoaded((signal) => get<WitnessState>('witness', signal), '', versions.campaign);
  return <Await loaded={loaded}>{(state) => <Asking state={state} />}</Await>;
}
