// The sentence for each departure of a replay. Each states a difference from our reference, and no defect.
import type { Words } from '../../trace/language.js';
import type { DepartureId } from '../rules.js';

export const DEPARTURE_WORDS: Record<DepartureId, Words> = {
  'replay-mode': {
    en: 'The on-board is in mode {seen}, where our reference is in {reference}.',
    it: 'Il SSB è in modo {seen}, mentre il nostro SSB di riferimento è in {reference}.',
  },
  'replay-level': {
    en: 'The on-board is in level {seen}, where our reference is in level {reference}.',
    it: 'Il SSB è in livello {seen}, mentre il nostro SSB di riferimento è in livello {reference}.',
  },
  'replay-brake': {
    en: "The on-board's command of the {brake:term} is {seen:term}, where that of our reference is {reference:term}.",
    it: 'Il comando di {brake:term} del SSB è {seen:term}, mentre quello del nostro SSB di riferimento è {reference:term}.',
  },
  'replay-speed': {
    en: 'For the {what:term} the on-board shows {seen:term}, where our reference shows {reference:term}.',
    it: 'Come {what:term} il SSB mostra {seen:term}, mentre il nostro SSB di riferimento mostra {reference:term}.',
  },
  'replay-target': {
    en: 'For the {what:term} the on-board shows {seen:term}, where our reference shows {reference:term}.',
    it: 'Come {what:term} il SSB mostra {seen:term}, mentre il nostro SSB di riferimento mostra {reference:term}.',
  },
  'replay-display': {
    en: 'The {what:term} "{name}" is {seen:term} on the on-board\'s DMI, and {reference:term} on that of our reference.',
    it: 'L\'indicazione "{name}" ({what:term}) è {seen:term} sul DMI del SSB e {reference:term} su quello del nostro SSB di riferimento.',
  },
  'replay-message-missing': {
    en: 'Our reference sends message {message} here, and the on-board does not.',
    it: 'Il nostro SSB di riferimento invia qui il messaggio {message}, e il SSB no.',
  },
  'replay-message-extra': {
    en: 'The on-board sends message {message} here, and our reference does not.',
    it: 'Il SSB invia qui il messaggio {message}, e il nostro SSB di riferimento no.',
  },
  'replay-message-value': {
    en: 'In message {message} the on-board gives {variable} as {seen:term}, where our reference gives {reference:term}.',
    it: 'Nel messaggio {message} il SSB indica {variable} pari a {seen:term}, mentre il nostro SSB di riferimento indica {reference:term}.',
  },
};
