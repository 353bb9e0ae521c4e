// The campaign's own survey of each line. It keeps the places that somebody has confirmed, so that nobody is asked twice.
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { ProblemOf } from '../core/judge/problems.js';
import { groupText, placeParts, type SiteThing } from '../core/trace/site.js';
import { InputError } from '../io/input-error.js';
import { writeWhole } from '../io/safe-write.js';
import { isAt, readSurvey } from '../logs/survey.js';
import { shortId } from '../matrix/index.js';

export interface ConfirmedPlace extends ProblemOf<'place-unconfirmed'> {
  test: string;
  line: string;
  /** What it is called on the site. */
  name?: string | undefined;
}

export const surveyPath = (dir: string, line: string): string =>
  join(dir, 'surveys', `${line.toUpperCase().replace(/[^\w-]/g, '_')}.yaml`);

const BLANK = `# The places of this site that a person has confirmed. "esc check --out" reads this file unless it is given --layout.
# You may rename things, and add to it.
site: []
tests: {}
`;

async function surveyWith(path: string, places: readonly ConfirmedPlace[]): Promise<string> {
  const { isCollection, parseDocument } = await import('yaml');
  const site = existsSync(path) ? (readSurvey(path).site ?? []) : [];
  const document = parseDocument(existsSync(path) ? readFileSync(path, 'utf8') : BLANK);
  const open = (keys: string[], empty: object): void => {
    if (!isCollection(document.getIn(keys, true))) document.setIn(keys, document.createNode(empty));
    Object.assign(document.getIn(keys, true) as object, { flow: false });
  };
  for (const { place, at, kind = 'place', test, name: given } of places) {
    const { name, part = 'start' } = placeParts(place);
    // A survey measures a thing by its start.
    if (part !== 'start') continue;
    const group = groupText(at.group);
    let thing: SiteThing | undefined = site.find((one) => one.is === kind && isAt(one, at));
    if (!thing) {
      thing = { name: given || `${name}@${group}`, is: kind, group, offsetM: at.offsetM };
      const own = thing.name.toLowerCase();
      if (site.some((one) => one.name.toLowerCase() === own)) {
        if (given) throw new InputError(`${path}: it has a "${given}" at another place already.`);
        thing.name += `+${at.offsetM}`;
      }
      site.push(thing);
      open(['site'], []);
      document.addIn(['site'], document.createNode(thing, { flow: true }));
    }
    open(['tests'], {});
    open(['tests', shortId(test)], {});
    document.setIn(['tests', shortId(test), name], thing.name);
  }
  return document.toString({ lineWidth: 0 });
}

/** Works out the surveys with these places, which may be refused. The function that it gives writes them. */
export async function prepareSurveys(dir: string, places: readonly ConfirmedPlace[]): Promise<() => void> {
  const texts = new Map<string, string>();
  for (const line of new Set(places.map((one) => one.line))) {
    const path = surveyPath(dir, line);
    texts.set(
      path,
      await surveyWith(
        path,
        places.filter((one) => one.line === line),
      ),
    );
  }
  return () => {
    for (const [path, text] of texts) {
      mkdirSync(dirname(path), { recursive: true });
      writeWhole(path, text);
    }
  };
}
