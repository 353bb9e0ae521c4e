// A sentence of a feature in the chosen language. It is made from the stored text and the vocabulary, so there is only
// one set of features. A sentence that the vocabulary does not know, such as a user's own, stays as it was written.
import type { CheckResult } from '../../core/judge/result.js';
import { indicationText } from '../../core/judge/words/indications.js';
import { labelText } from '../../core/judge/words/labels.js';
import { ownName, placeText, whereText } from '../../core/judge/words/places.js';
import { listText, pick, type Wording } from '../../core/judge/words/wording.js';
import { entryText } from '../class-b-rows.js';
import { italianOf } from '../sentence.js';
import { BEFORE, BUILT_IN } from '../vocabulary.js';
import { dmiRowText, messageRowText, rowIn } from './rows.js';

export type WrittenSentence = Pick<CheckResult, 'text' | 'details' | 'names'>;

const STORED = new RegExp(`^${BEFORE}(.+?)(?:, which may be "([^"]+)")?(?: \\("([^"]+)"\\))?$`);

/** A stored sentence, taken apart into its body and the words around it. */
export function partsOf(text: string) {
  const [, lines, causes, timing, seconds, since, body = text, mayBe, name] = STORED.exec(text) ?? [];
  return {
    lines,
    after: causes?.slice(1, -1).split('" and "') ?? [],
    timing,
    seconds,
    since,
    body,
    mayBe,
    name,
  };
}

export const displayOf = (body: string): 'dmi' | 'trackside' | undefined =>
  /^the DMI (shows|keeps showing)$/.test(body)
    ? 'dmi'
    : /^the trackside (shows|keeps showing)$/.test(body)
      ? 'trackside'
      : undefined;

/** The text with the site's own names. The names of events, which stand in quotes, are left alone. */
const withOwnNames = (text: string, w: Wording): string =>
  w.names ? text.replace(/"[^"]*"|[^\s,:;"]+/g, (word) => ownName(word, w)) : text;

/** The body alone. In English, its places are put into plain words. */
export function bodyText(body: string, w: Wording): string {
  if (w.language === 'it') {
    const { sentence, args = [] } = BUILT_IN.find(body) ?? {};
    return sentence?.it === undefined ? body : italianOf(sentence.it, args, w);
  }
  if (body === 'the driver acknowledges notice acknowledgement')
    return 'the driver acknowledges the text "Acknowledgement"';
  if (body.endsWith(' regardless'))
    return body.replace(/ regardless$/, ', whatever the DMI and the signals say');
  const [, drives, goal] = /^(the driver drives .*?to) (.+)$/.exec(body) ?? [];
  if (goal !== undefined) return `${drives} ${placeText(goal, w)}`;
  const [, passes, place] = /^(the train(?:'s rear)? (?:passes|backs past)) (.+)$/.exec(body) ?? [];
  if (place !== undefined) return `${passes} ${placeText(place, w)}`;
  const [, is, where] =
    /^(the train (?:is|comes to a stand)) ((?:before|beyond|between) .+)$/.exec(body) ?? [];
  return where === undefined ? withOwnNames(body, w) : `${is} ${whereText(where, w)}`;
}

/** How long something must last, if it must: `for 5 s`, `since "the stop"`. */
export function periodText(text: string, w: Wording): string | undefined {
  const { timing, seconds, since } = partsOf(text);
  if (since !== undefined) return pick(w, `since ${labelText(since, w)}`, `da ${labelText(since, w)} in poi`);
  return timing === 'for' ? `${pick(w, 'for', 'per')} ${seconds} s` : undefined;
}

export function sentenceText(text: string, w: Wording): string {
  if (w.language === 'en') return withOwnNames(text, w);
  const { lines, after, timing, seconds, body, mayBe, name } = partsOf(text);
  if (BUILT_IN.find(body)?.sentence.it === undefined) return text;
  const cases = lines?.replace(/^(not )?on /, '').split(', ') ?? [];
  const labels = after.map((cause) => labelText(cause, w));
  return (
    [
      lines &&
        `${lines.startsWith('not ') ? 'tranne ' : ''}${cases.length > 1 ? 'nei casi' : 'nel caso'} ${listText(cases, w)}`,
      after.length > 0 && `dopo ${listText(labels, w)}`,
      timing === 'within' ? `entro ${seconds} s` : periodText(text, w),
      bodyText(body, w),
      mayBe !== undefined && `che può coincidere con ${labelText(mayBe, w)}`,
    ]
      .filter(Boolean)
      .join(', ') + (name === undefined ? '' : ` (${labelText(name, w)})`)
  );
}

const CONDITIONS: Record<string, string> = {
  'for MR1': 'per MR1',
  'for R2': 'per R2',
  'in rehearsal': 'solo in simulazione',
  'on a real site': 'solo su un impianto reale',
};

/** One row of the sentence with this body, as a phrase. */
export function rowText(body: string, detail: string, w: Wording): string {
  const row = rowIn(detail);
  const display = displayOf(body);
  if (display) return display === 'dmi' ? dmiRowText(row, w) : indicationText(row.item, row.value, w);
  const isClassB = /^the (class B system|readout) /.test(body);
  return isClassB && w.language === 'it' ? entryText(`${row.item} ${row.value}`, w) : messageRowText(row, w);
}

/** The rows of a sentence. In English they stay as the feature has them, so that a reader can find them there. */
export function detailsText({ text, details = [] }: WrittenSentence, w: Wording): string[] {
  const { body } = partsOf(text);
  if (w.language === 'en' || !BUILT_IN.find(body)) return details.map((detail) => withOwnNames(detail, w));
  return details.map((detail) => {
    const { only } = rowIn(detail);
    return rowText(body, detail, w) + (only === undefined ? '' : ` (${CONDITIONS[only]})`);
  });
}
