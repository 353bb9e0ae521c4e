// The language in which a campaign's reports and questions are written. It lasts until somebody chooses another.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LANGUAGES, type Language } from '../core/trace/language.js';
import { writeWhole } from '../io/safe-write.js';
import type { Campaign } from './index.js';
import { SETTINGS_FILE } from './settings.js';

/** A folder that has no settings yet keeps its language here. */
const LANGUAGE_FILE = 'language.txt';

export function languageOf({ dir, settings }: Pick<Campaign, 'dir' | 'settings'>): Language {
  if (settings) return settings.language;
  const path = join(dir, LANGUAGE_FILE);
  const written = existsSync(path) ? readFileSync(path, 'utf8').trim() : '';
  return LANGUAGES.find((language) => language === written) ?? 'en';
}

/** A campaign that is open already does not see the change. */
export async function keepLanguage(campaign: Campaign, language: Language): Promise<void> {
  if (languageOf(campaign) === language) return;
  if (!campaign.settings) return writeWhole(join(campaign.dir, LANGUAGE_FILE), `${language}\n`);
  const path = join(campaign.dir, SETTINGS_FILE);
  // The settings are the user's own file, so their comments stay.
  const document = (await import('yaml')).parseDocument(readFileSync(path, 'utf8'));
  document.set('language', language);
  writeWhole(path, document.toString({ lineWidth: 0, flowCollectionPadding: false }), { durable: true });
}
