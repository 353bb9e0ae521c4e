// `release speed | as given by "the MA"`
import type { Content } from '../../core/judge/normalise/content.js';
import type { Seen } from '../../core/judge/normalise/observation.js';
import type { Context } from '../../core/judge/plan.js';
import { selector } from './selector.js';
import type { Truth } from './words.js';

const first = (item: string, content: Content | undefined) => content && selector(item).read(content)[0];

const nationalKmh = (authority: Seen, { seen }: Context): number | undefined =>
  first(
    'V_NVREL',
    seen.findLast(({ index, content }) => index <= authority.index && content?.packetIds.includes(3))
      ?.content,
  )?.quantity?.value;

/** Subset-026 3.13.9.4.3 and 3.13.9.4.4. An overlap is the supervised location, so its release speed has priority. */
export function isReleaseSpeedOf(name: string, shownKmh: number | undefined, context: Context): Truth {
  const authority = context.named(name);
  if (!authority?.content) return { unknown: { is: 'event-lacks', name } };
  const given = first('V_RELEASEOL', authority.content) ?? first('V_RELEASEDP', authority.content);
  if (given?.label === 'calculated on board') return (shownKmh ?? 0) > 0;
  const givenKmh =
    given?.label === 'national value' ? nationalKmh(authority, context) : (given?.quantity?.value ?? 0);
  return givenKmh === undefined
    ? { unknown: { is: 'log-lacks', what: 'V_NVREL' } }
    : (shownKmh ?? 0) === givenKmh;
}
