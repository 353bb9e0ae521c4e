// An event in Italian. Evidence is stored with one line of English and without its event, so that line is translated.
import { indicationText } from './indications.js';
import { termText, TERMS } from './terms.js';
import type { Wording } from './wording.js';

const SPEEDS: Record<string, string> = { permitted: 'permessa', target: 'obiettivo', release: 'rilascio' };

function displayed(part: string, wording: Wording): string {
  const [, speed = '', value] = /^(permitted|target|release) (\d.*)$/.exec(part) ?? [];
  const [, request] = /^asks to acknowledge (.+)$/.exec(part) ?? [];
  if (value !== undefined) return `${SPEEDS[speed]} ${value}`;
  if (request === undefined) return termText(part, wording);
  return `chiede un riconoscimento (${{ mode: 'modo', text: 'testo', notice: 'messaggio' }[request] ?? termText(request, wording)})`;
}

/** An action is its longest known beginning, followed by its values. */
function done(text: string, wording: Wording): string {
  const words = text.split(' ');
  for (let count = words.length; count > 0; count--) {
    const action = TERMS.get(words.slice(0, count).join(' '));
    if (action !== undefined) return `${action} ${termText(words.slice(count).join(' '), wording)}`.trim();
  }
  return text;
}

export const SIDES: Record<string, string> = {
  'on-board': 'SSB',
  trackside: 'SST',
  bench: 'banco di prova',
  adapter: 'adattatore',
};

const FORMS: [RegExp, (parts: string[], wording: Wording) => string][] = [
  [/^(\w+ → \w+ |)message (.+)$/, ([route, rest]) => `${route}messaggio ${rest}`],
  [
    /^(\w+ → \w+ |)safe connection (\w+)$/,
    ([route, state = ''], w) => `${route}connessione sicura ${termText(state, w)}`,
  ],
  [/^Balise group (.+)$/, ([id]) => `PI ${id}`],
  [/^Telegram$/, () => 'Telegramma'],
  [
    /^DMI: (.+)$/,
    ([parts = ''], w) =>
      `DMI: ${parts
        .split(/, (?=(?:[^"]*"[^"]*")*[^"]*$)/)
        .map((part) => displayed(part, w))
        .join(', ')}`,
  ],
  [/^Brake command: (.+)$/, ([kind = ''], w) => `Comando di frenatura: ${termText(kind, w)}`],
  [/^Train: (.+)$/, ([rest = '']) => `Treno: ${rest.replace(' at ', ' a ')}`],
  [/^Driver: (.+)$/, ([action = ''], w) => `AdC: ${done(action, w)}`],
  [/^Operator: (.+)$/, ([action = ''], w) => `Operatore: ${done(action, w)}`],
  [/^Trackside: (.+?) = (.+)$/, ([item = '', value = ''], w) => `SST: ${indicationText(item, value, w)}`],
  [/^Class B: (.+)$/, ([rest]) => `Classe B: ${rest}`],
  [/^Class B input: (.+)$/, ([rest]) => `Ingresso di classe B: ${rest}`],
  [/^The start of the test$/, () => 'Inizio della prova'],
  [/^The end of the recording$/, () => 'Fine della registrazione'],
  [/^Fault of the (.+)$/, ([side = '']) => `Guasto: ${SIDES[side] ?? side}`],
];

/** `text` is what `describe` or `summaryOf` gave. A text of another form stays as it is. */
export function eventText(text: string, wording: Wording): string {
  if (wording.language === 'en') return text;
  for (const [form, italian] of FORMS) {
    const parts = form.exec(text)?.slice(1);
    if (parts) return italian(parts, wording);
  }
  return done(text, wording);
}
