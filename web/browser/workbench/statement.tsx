// The form in which a named person states something.
import type { ComponentChildren } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { texts } from '../common/context.js';
import { Problem } from '../common/parts.js';
import { attached } from './api.js';
import { useRemembered, useSession } from './session.js';
import { useWork } from './work.js';

const useTexts = texts({
  name: ['Your name', 'Il tuo nome'],
  attach: ['Photos or documents to keep with it', 'Foto o documenti da allegare'],
  save: ['Save', 'Salva'],
  close: ['Close', 'Chiudi'],
});

export const Field = ({
  label,
  hint,
  children,
}: {
  label: string;
  hint?: string;
  children: ComponentChildren;
}) => (
  <label class="field">
    <span>{label}</span>
    {children}
    {hint && <small>{hint}</small>}
  </label>
);

export const Radios = ({ name, options }: { name: string; options: [value: string, label: string][] }) => (
  <div class="radios">
    {options.map(([value, label]) => (
      <label>
        <input type="radio" name={name} value={value} required /> {label}
      </label>
    ))}
  </div>
);

/** Reads the fields of a form as text. */
export function fieldsOf(form: HTMLFormElement): (name: string) => string {
  const data = new FormData(form);
  return (name) => {
    const value = data.get(name);
    return typeof value === 'string' ? value : '';
  };
}

export function NameField() {
  const t = useTexts();
  const [name, setName] = useRemembered('name');
  return (
    <Field label={t.name}>
      <input
        name="by"
        required
        value={name}
        autoComplete="name"
        onInput={({ currentTarget }) => setName(currentTarget.value)}
      />
    </Field>
  );
}

export interface Stated {
  by: string;
  text: string;
  field: (name: string) => string;
  attach: string[];
}

interface Props {
  title: string;
  help?: string;
  textLabel: string;
  draft?: string | undefined;
  canAttach?: boolean;
  save: (stated: Stated) => Promise<unknown>;
  onClose?: () => void;
  children?: ComponentChildren;
}

export function Statement({ title, help, textLabel, draft, canAttach, save, onClose, children }: Props) {
  const [t, work, { refresh }] = [useTexts(), useWork(), useSession()];
  const element = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (onClose) element.current?.querySelector<HTMLElement>('input, select, textarea')?.focus();
  }, [title]);

  function onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const field = fieldsOf(form);
    const files = [...(form.querySelector<HTMLInputElement>('[type=file]')?.files ?? [])];
    work.start(async () => {
      await save({ by: field('by'), text: field('text'), field, attach: await attached(files) });
      await refresh();
      (form.elements.namedItem('text') as HTMLTextAreaElement).value = '';
      onClose?.();
    });
  }

  return (
    <form class="card statement" ref={element} onSubmit={onSubmit} aria-label={title}>
      <h2>{title}</h2>
      {help && <p class="muted">{help}</p>}
      {children}
      <Field label={textLabel}>
        <textarea name="text" required rows={draft ? 10 : 3} defaultValue={draft} />
      </Field>
      <div class="fields">
        <NameField />
        {canAttach && (
          <Field label={t.attach}>
            <input type="file" multiple />
          </Field>
        )}
      </div>
      {work.error && <Problem>{work.error}</Problem>}
      <p class="buttons">
        <button class="primary" disabled={work.isBusy}>
          {t.save}
        </button>
        {onClose && (
          <button type="button" onClick={onClose}>
            {t.close}
          </button>
        )}
      </p>
    </form>
  );
}
