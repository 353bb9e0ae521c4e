import type { LineProfile } from '../../esc-types/profile-types.js';
import { LONG_TELEGRAM_BITS, mVersionOf, telegramBits, type Telegram } from '../../core/etcs/index.js';
import { InputError } from '../../io/input-error.js';
import type { GroupContent } from './equipment.js';
import { BALISE_SPACING_M, type Group } from './track.js';

const FITS_EVERY_TELEGRAM = 255;

export interface Balise {
  group: Group;
  N_PIG: number;
  atM: number;
}

/** Every group is passed in its nominal direction. */
export const balisesOf = (groups: readonly Group[]): Balise[] =>
  groups.flatMap((group) =>
    Array.from({ length: group.balises }, (_, N_PIG) => ({
      group,
      N_PIG,
      atM: group.atM + N_PIG * BALISE_SPACING_M,
    })),
  );

/** Each packet goes into the first balise that has room for it. */
export function telegramsOf(group: Group, content: GroupContent, profile: LineProfile): Telegram[] {
  const { packets, leading = [], ...header } = content;
  const telegrams = Array.from({ length: group.balises }, (_, N_PIG): Telegram => ({
    Q_UPDOWN: 1,
    M_VERSION: header.M_VERSION ?? mVersionOf(profile.systemVersion),
    Q_MEDIA: 0,
    N_PIG,
    N_TOTAL: group.balises - 1,
    M_DUP: 0,
    M_MCOUNT: header.M_MCOUNT ?? FITS_EVERY_TELEGRAM,
    NID_C: header.NID_C ?? profile.NID_C,
    NID_BG: header.NID_BG ?? group.NID_BG,
    Q_LINK: header.Q_LINK ?? 1,
    packets: [...leading],
  }));
  for (const packet of packets) {
    const roomy = telegrams.find(
      (telegram) =>
        telegramBits({ ...telegram, packets: [...telegram.packets, packet] }) <= LONG_TELEGRAM_BITS,
    );
    if (!roomy) {
      throw new InputError(
        `balise group ${group.name} has no room for packet ${packet.NID_PACKET}; give it more balises.`,
      );
    }
    roomy.packets.push(packet);
  }
  return telegrams;
}
