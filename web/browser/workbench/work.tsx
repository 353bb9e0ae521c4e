// Work that takes a while: its progress, the way to cancel it, and its error.
import type { ComponentChildren } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { texts } from '../common/context.js';
import { messageOf } from '../common/load.js';
import { Problem } from '../common/parts.js';
import type { Watching } from './api.js';

const useTexts = texts({
  cancel: ['Cancel', 'Annulla'],
  working: ['Working…', 'In corso…'],
  sending: ['Sending', 'Invio di'],
  reading: ['Reading', 'Lettura di'],
  running: ['Running the tests', 'Esecuzione dei test'],
  storing: ['Storing the runs', 'Salvataggio delle corse'],
  writing: ['Writing', 'Scrittura di'],
  comparing: ['Comparing', 'Confronto'],
  drop: ['or drop here', 'oppure trascina qui'],
});

type Step = Parameters<NonNullable<Watching['onProgress']>>[0];

export interface Work {
  isBusy: boolean;
  step?: Step | undefined;
  error?: string | undefined;
  /** Starting again cancels what was under way. */
  start: (work: (watching: Watching) => Promise<unknown>) => void;
  cancel: () => void;
}

export function useWork(): Work {
  const [state, setState] = useState<Pick<Work, 'isBusy' | 'step' | 'error'>>({ isBusy: false });
  const control = useRef<AbortController>(null);
  useEffect(() => () => control.current?.abort(), []);
  return {
    ...state,
    start(work) {
      control.current?.abort();
      const { signal } = (control.current = new AbortController());
      const show = (now: typeof state): void => void (signal.aborted || setState(now));
      show({ isBusy: true });
      work({ signal, onProgress: (step) => show({ isBusy: true, step }) }).then(
        () => show({ isBusy: false }),
        (error: unknown) => show({ isBusy: false, error: messageOf(error) }),
      );
    },
    cancel() {
      control.current?.abort();
      setState({ isBusy: false });
    },
  };
}

export function WorkState({ work: { isBusy, step, error, cancel } }: { work: Work }) {
  const t = useTexts();
  if (!isBusy) return error === undefined ? null : <Problem>{error}</Problem>;
  // After a file has been read, the judge works on without knowing how far it has come.
  const shown = step && step.done < step.total ? step : undefined;
  const label = shown ? `${t[shown.stage]} ${shown.file ?? ''}` : t.working;
  return (
    <div class="busy">
      <progress
        aria-label={label}
        key={shown?.stage}
        {...(shown && { value: shown.done, max: shown.total })}
      />
      <span role="status">{label}</span>
      {step?.stage !== 'storing' && (
        <button type="button" onClick={cancel}>
          {t.cancel}
        </button>
      )}
    </div>
  );
}

interface PickerProps {
  label: string;
  accept?: string;
  multiple?: boolean;
  onFiles: (files: File[]) => void;
}

export function FileButton({ label, onFiles, ...input }: PickerProps) {
  return (
    <label class="button">
      {label}
      <input
        type="file"
        class="unseen"
        {...input}
        onChange={({ currentTarget }) => {
          onFiles([...(currentTarget.files ?? [])]);
          currentTarget.value = '';
        }}
      />
    </label>
  );
}

export function DropZone({
  children,
  isSmall,
  ...picker
}: PickerProps & { isSmall?: boolean; children?: ComponentChildren }) {
  const t = useTexts();
  const [isOver, setOver] = useState(false);
  return (
    <div
      class={`drop${isOver ? ' over' : ''}${isSmall ? ' small' : ''}`}
      onDragOver={(event) => (event.preventDefault(), setOver(true))}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        picker.onFiles([...(event.dataTransfer?.files ?? [])]);
      }}
    >
      {children}
      <p>
        <FileButton {...picker} /> <span class="muted">{t.drop}</span>
      </p>
    </div>
  );
}
