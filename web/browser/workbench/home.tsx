// The campaign at a glance: what is settled, what is owed, and what to do next.
import type { Home, Todo } from '../../../reports/view/home.js';
import type { Lists } from '../../../reports/view/overview.js';
import { href, useAddress } from '../common/address.js';
import { fill, texts, useReportWords } from '../common/context.js';
import { Answer, Headline, Particulars } from '../overview/front.js';
import { Tests } from '../overview/tests.js';

const useTexts = texts({
  next: ['What to do next', 'Che cosa fare ora'],
  checking: ['Checking the folder…', 'Verifica della cartella…'],
  recorded: ['Runs recorded just now: {count}.', 'Corse appena registrate: {count}.'],
  settings: ['Complete the settings', 'Completa le impostazioni'],
  mend: ['Restore the files that are changed or missing', 'Ripristina i file alterati o mancanti'],
  'hand-in': ['Write the report and hand it in', 'Scrivi il report e consegnalo'],
  confirm: ['Confirm where these logs come from', 'Conferma l’origine di questi log'],
  answer: ['Answer the open questions', 'Rispondi alle domande aperte'],
  date: ['Say when these runs took place', 'Indica quando si sono svolte queste corse'],
  witness: ['Ask the witnesses what the logs do not show', 'Chiedi ai testimoni ciò che i log non mostrano'],
  note: ['Write the execution notes', 'Scrivi le note di esecuzione'],
  analysis: ['Write the log analyses', 'Scrivi le analisi dei log'],
  repeat: ['Repeat these tests, or add a fuller log', 'Ripeti questi test, o aggiungi un log più completo'],
  run: ['Run the tests that are owed, and add their logs', 'Esegui i test richiesti e aggiungi i loro log'],
  pack: ['Print the lab pack', 'Stampa il fascicolo di prova'],
  more: ['and {count} more', 'e altri {count}'],
});

const SCREENS: Partial<Record<Todo['is'], string>> = {
  ...{
    settings: 'settings',
    mend: 'declarations',
    'hand-in': 'hand-in',
    witness: 'witness',
    repeat: 'day',
    run: 'day',
  },
};
const LISTED = 8;

function TodoItem({ todo: { is, count, items } }: { todo: Todo }) {
  const t = useTexts();
  const screen = SCREENS[is];
  const linkTo = ({ id, label }: Todo['items'][number]): string =>
    id ? href(['run', id], { do: screen ? undefined : is }) : href([], { q: label, at: 'tests' });
  return (
    <li>
      <a class="todo" href={screen ? href([screen]) : items[0] && linkTo(items[0])}>
        {t[is]}
      </a>
      {is === 'run' && (
        <a class="button" href={href(['hand-in'])}>
          {t.pack}
        </a>
      )}
      <p>
        {items.slice(0, LISTED).map((item) => (
          <a href={linkTo(item)}>{item.label}</a>
        ))}
        {count > LISTED && <span>{fill(t.more, { count: count - LISTED })}</span>}
      </p>
    </li>
  );
}

/** `isChecked` is false while the screen shows what was kept from the last time. */
export function HomeScreen({
  home,
  lists,
  isChecked,
}: {
  home: Home;
  lists: Lists | undefined;
  isChecked: boolean;
}) {
  const [words, t] = [useReportWords(), useTexts()];
  const { recorded } = useAddress().query;
  // Work that is simply not finished yet is no alarm.
  const { headline, obstacles, tally } = home.overview;
  const isCalm =
    headline.tone === 'incomplete' &&
    obstacles.length === 0 &&
    !tally.some(({ verdict, count }) => verdict === 'failed' && count > 0);
  const overview = isChecked
    ? { ...home.overview, headline: isCalm ? { ...headline, tone: 'open' as const } : headline }
    : { ...home.overview, headline: { text: t.checking, tone: 'open' as const } };
  return (
    <>
      {recorded && (
        <p class="remark is-passed" role="status">
          {fill(t.recorded, { count: Number(recorded) })}
        </p>
      )}
      <Headline overview={overview} />
      {isChecked && (
        <section class="card next">
          <h2>{t.next}</h2>
          <ol>
            {home.todos.map((todo) => (
              <TodoItem todo={todo} />
            ))}
          </ol>
        </section>
      )}
      {(isChecked || home.overview.headline.tone !== 'complete') && <Answer overview={overview} />}
      <Tests overview={overview} runs={lists?.runs} />
      <h2>{words.particulars}</h2>
      <Particulars overview={overview} />
    </>
  );
}
