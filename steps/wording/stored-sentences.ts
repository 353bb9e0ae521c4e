// Stored English and its Italian. `stored.ts` explains the braces. The first entry that fits is used.

const table = (lines: string): [string, string][] =>
  lines
    .trim()
    .split('\n\n')
    .map((pair) => pair.split('\n') as [string, string]);

export const STORED_SENTENCES = table(`
Step {1}: {t2}
Step {1}: {t2}

Initial conditions: {t1}
Condizioni iniziali: {t1}

No step was checked.
Nessuno step è stato verificato.

not-reached
non raggiunto

unobserved
non osservato

The witness record waits for its log.
Il verbale di osservazione è in attesa del suo log.

{1} answered no to "{s2}".
{1} ha risposto no a «{s2}».

{1} answered no to "{s2}": {3}
{1} ha risposto no a «{s2}»: {3}

{1} saw otherwise.
{1} ha visto diversamente.

{1} saw otherwise: {2}
{1} ha visto diversamente: {2}
`);
