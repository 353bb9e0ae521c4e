// One question to a witness. The keys answer it while it has the focus.
import type { RefObject } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { WitnessQuestion } from '../../../../reports/questions.js';
import { href } from '../../common/address.js';
import { fill, texts, useReportWords } from '../../common/context.js';
import { Problem } from '../../common/parts.js';
import { attached, send } from '../api.js';
import { Field, fieldsOf } from '../statement.js';
import { FileButton, useWork } from '../work.js';
import { frameOf } from './video.js';

const useTexts = texts({
  yes: ['Yes', 'Sì'],
  no: ['No', 'No'],
  yesKey: ['Y', 'S'],
  skip: ['Skip', 'Salta'],
  remark: ['Remark', 'Osservazione'],
  instead: ['What did you see instead? Enter saves the no.', 'Che cosa hai visto invece? Invio salva il no.'],
  siteName: [
    'What this place is called on the site (optional)',
    'Come si chiama questo punto nell’impianto (facoltativo)',
  ],
  frame: ['Keep this frame', 'Conserva il fotogramma'],
  photo: ['Attach a photo…', 'Allega una foto…'],
  noVideo: ['Choose a video first.', 'Scegli prima un video.'],
  noName: ['Type your name first.', 'Scrivi prima il tuo nome.'],
  drop: ['Do not keep {name}', 'Non conservare {name}'],
  inLog: ['See this moment in the log', 'Mostra questo istante nel log'],
  also: ['The answer also settles {count} more steps.', 'La risposta vale anche per altri {count} step.'],
});

export const subjectText = ({
  test,
  variant,
  line,
}: Pick<WitnessQuestion, 'test' | 'variant' | 'line'>): string =>
  `${test.replace('RFI_ESC_TEST_', '')}${variant ? ` (${variant})` : ''} · ${line}`;

export function useStepName(): (step: string) => string {
  const words = useReportWords();
  return (step) => (/^\d/.test(step) ? `${words.step} ${step}` : words.initial);
}

function Picture({ file, onDrop }: { file: File; onDrop: () => void }) {
  const t = useTexts();
  const address = useMemo(() => URL.createObjectURL(file), [file]);
  useEffect(() => () => URL.revokeObjectURL(address), [address]);
  return (
    <button type="button" class="picture" title={fill(t.drop, { name: file.name })} onClick={onDrop}>
      <img src={address} alt={file.name} /> ✕
    </button>
  );
}

interface Draft {
  remark: string;
  name: string;
  files: File[];
}

/** What was typed and attached stays with its question, while the witness looks at others or at the log. */
const drafts = new Map<string, Draft>();

interface Props {
  question: WitnessQuestion;
  role: string;
  by: string;
  card: RefObject<HTMLFormElement | null>;
  player: RefObject<HTMLVideoElement | null>;
  onMove: (by: number) => void;
  /** The answer is on the disk. */
  onSaved: (seen: boolean) => void;
}

export function Question({ question, role, by, card, player, onMove, onSaved }: Props) {
  const [t, work, stepName] = [useTexts(), useWork(), useStepName()];
  const { id, run, step, text, lookFrom, places = [], also } = question;
  const [isDenying, setDenying] = useState(false);
  const draft = drafts.get(id) ?? { remark: '', name: '', files: [] };
  const [files, showFiles] = useState(draft.files);
  const keep = (changes: Partial<Draft>): void =>
    void drafts.set(id, { ...(drafts.get(id) ?? draft), ...changes });
  const setFiles = (all: File[]): void => (keep({ files: all }), showFiles(all));
  const remark = useRef<HTMLInputElement>(null);

  function answer(seen: boolean): void {
    if (work.isBusy || !card.current) return;
    const field = fieldsOf(card.current);
    if (!seen && field('remark').trim() === '') return (setDenying(true), remark.current?.focus());
    work.start(async () => {
      if (by.trim() === '') throw new Error(t.noName);
      await send('POST', 'witness', {
        id,
        seen,
        by,
        remark: field('remark'),
        name: field('name') || undefined,
        attach: await attached(files),
      });
      drafts.delete(id);
      onSaved(seen);
    });
  }

  const keepFrame = (): void =>
    work.start(async () => {
      const frame = player.current && (await frameOf(player.current));
      if (!frame) throw new Error(t.noVideo);
      setFiles([...files, frame]);
    });

  function onKeyDown(event: KeyboardEvent): void {
    const { key, repeat, ctrlKey, metaKey, altKey, target } = event;
    const isTyping = target instanceof HTMLInputElement && target.type === 'text';
    if (isTyping && (key === 'Escape' || key === 'Enter')) {
      event.preventDefault();
      if (key === 'Enter' && isDenying) return answer(false);
      setDenying(false);
      return card.current?.focus();
    }
    if (isTyping || ctrlKey || metaKey || altKey) return;
    const video = player.current;
    const actions: Record<string, (() => unknown) | undefined> = {
      // A key that is held down must not answer questions that nobody has read.
      [t.yesKey]: () => repeat || answer(true),
      N: () => repeat || answer(false),
      F: keepFrame,
      R: () => remark.current?.focus(),
      ARROWDOWN: () => onMove(1),
      ARROWUP: () => onMove(-1),
      ARROWLEFT: () => video && (video.currentTime -= 1),
      ARROWRIGHT: () => video && (video.currentTime += 1),
      ...(target === card.current && { ' ': () => (video?.paused ? video.play() : video?.pause()) }),
    };
    const action = actions[key.toUpperCase()];
    if (action) event.preventDefault();
    action?.();
  }

  return (
    <form
      class="card question"
      ref={card}
      tabIndex={0}
      aria-labelledby="question"
      onKeyDown={onKeyDown}
      onSubmit={(event) => event.preventDefault()}
    >
      <p class="muted">{`${subjectText(question)} · ${stepName(step)} · ${role}${by && `: ${by}`}`}</p>
      <p id="question">{text}</p>
      {also.length > 0 && <p class="muted">{fill(t.also, { count: also.length })}</p>}
      {places.length === 1 && (
        <Field label={t.siteName}>
          <input
            type="text"
            name="name"
            defaultValue={draft.name}
            onInput={({ currentTarget }) => keep({ name: currentTarget.value })}
          />
        </Field>
      )}
      <Field label={isDenying ? t.instead : t.remark}>
        <input
          type="text"
          name="remark"
          ref={remark}
          autoComplete="off"
          defaultValue={draft.remark}
          onInput={({ currentTarget }) => keep({ remark: currentTarget.value })}
        />
      </Field>
      <p class="buttons answers">
        <button type="button" disabled={work.isBusy} onClick={() => answer(true)}>
          ✓ {t.yes} <kbd>{t.yesKey}</kbd>
        </button>
        <button type="button" disabled={work.isBusy} onClick={() => answer(false)}>
          ✗ {t.no} <kbd>N</kbd>
        </button>
        <button type="button" onClick={() => onMove(1)}>
          {t.skip} <kbd>↓</kbd>
        </button>
      </p>
      {work.error && <Problem>{work.error}</Problem>}
      <p class="buttons">
        <button type="button" onClick={keepFrame}>
          {t.frame} <kbd>F</kbd>
        </button>
        <FileButton
          label={t.photo}
          accept="image/*"
          multiple
          onFiles={(more) => (setFiles([...files, ...more]), card.current?.focus())}
        />
        {files.map((file) => (
          <Picture file={file} onDrop={() => setFiles(files.filter((other) => other !== file))} />
        ))}
      </p>
      <a href={href(['run', run], { step, t: lookFrom && String(lookFrom.timeS) })}>{t.inLog}</a>
    </form>
  );
}
