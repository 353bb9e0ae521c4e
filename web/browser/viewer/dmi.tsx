// A drawing of what the DMI showed. It has only what the log recorded. Whatever the log lacks is hatched, and is never
// filled in from the messages, since that would suggest the answer to a witness.
import type { ComponentChildren } from 'preact';
import type { Seen } from '../../../core/judge/normalise/observation.js';
import type { DmiState, PlannedSpeed, Request } from '../../../core/trace/dmi.js';
import type { TraceHeader } from '../../../core/trace/events.js';
import { texts } from '../common/context.js';
import { useTerm } from './summary.js';

const useTexts = texts({
  dmi: ['The DMI, as far as the log recorded it', 'Il DMI, per quanto registrato nel log'],
  lacking: ['not recorded', 'non nel log'],
  partly: ['Some symbols and texts are not recorded.', 'Alcuni simboli e testi non sono registrati.'],
  limits: ['Speed limits', 'Limiti di velocità'],
  dial: ['Speed', 'Velocità'],
  planning: ['Planning', 'Pianificazione'],
  mode: ['Mode', 'Modo'],
  level: ['Level', 'Livello'],
  symbols: ['Symbols', 'Simboli'],
  texts: ['Texts', 'Testi'],
  acknowledge: ['Acknowledge:', 'Riconoscere:'],
  announced: ['announced', 'annunciato'],
});

const DIAL = { x: 112, y: 76, radius: 66, degrees: 270 };

function pointAt(share: number, radius: number): [number, number] {
  const angle = ((Math.min(share, 1) - 0.5) * DIAL.degrees * Math.PI) / 180;
  return [DIAL.x + radius * Math.sin(angle), DIAL.y - radius * Math.cos(angle)];
}

const arc = (from: number, to: number, radius: number): string =>
  `M${pointAt(from, radius).join(' ')}A${radius} ${radius} 0 ${(to - from) * DIAL.degrees > 180 ? 1 : 0} 1 ${pointAt(to, radius).join(' ')}`;

function Dial({ dmi, speedKmh }: { dmi: Partial<DmiState>; speedKmh: number | undefined }) {
  const { permittedKmh, targetKmh, releaseKmh, targetDistanceM, lssmaKmh, status = 'normal' } = dmi;
  const max = Math.max(speedKmh ?? 0, permittedKmh ?? 0) > 180 ? 360 : 180;
  const ticks = Array.from({ length: 19 }, (_, index) => index / 18);
  const barPx = 110 * Math.min(1, Math.log10(1 + (targetDistanceM ?? 0) / 30) / 1.55);
  return (
    <svg viewBox="0 0 190 146" class={`dial is-${status}`} aria-hidden="true">
      {ticks.map((share, index) => (
        <path
          class="tick"
          d={`M${pointAt(share, index % 3 ? 56 : 52).join(' ')}L${pointAt(share, 60).join(' ')}`}
        />
      ))}
      {ticks
        .filter((_, index) => index % 3 === 0)
        .map((share) => (
          <text x={pointAt(share, 42)[0]} y={pointAt(share, 42)[1] + 3}>
            {Math.round(share * max)}
          </text>
        ))}
      {permittedKmh !== undefined && (
        <path
          class={targetKmh === undefined ? 'ceiling' : 'braking'}
          d={`${arc(0, permittedKmh / max, DIAL.radius)}L${pointAt(permittedKmh / max, 55).join(' ')}`}
        />
      )}
      {!!targetKmh && <path class="ceiling" d={arc(0, targetKmh / max, DIAL.radius)} />}
      {releaseKmh !== undefined && <path class="release" d={arc(0, releaseKmh / max, DIAL.radius + 5)} />}
      {speedKmh !== undefined && (
        <path class="needle" d={`M${DIAL.x} ${DIAL.y}L${pointAt(speedKmh / max, 51).join(' ')}`} />
      )}
      <circle class={speedKmh === undefined ? 'hub unknown' : 'hub'} cx={DIAL.x} cy={DIAL.y} r={15} />
      <text class="speed" x={DIAL.x} y={DIAL.y + 5}>
        {speedKmh === undefined ? '' : Math.round(speedKmh)}
      </text>
      <text x={DIAL.x} y={131}>
        {[permittedKmh, targetKmh].filter((kmh) => kmh !== undefined).join(' → ')}
      </text>
      <text x={DIAL.x} y={142}>
        {releaseKmh !== undefined ? `RS ${releaseKmh}` : lssmaKmh !== undefined && `LSSMA ${lssmaKmh}`}
      </text>
      {targetDistanceM !== undefined && (
        <>
          <text x={21} y={14}>
            {Math.round(targetDistanceM)} m
          </text>
          <rect class="distance" x={16} y={134 - barPx} width={9} height={barPx} />
        </>
      )}
    </svg>
  );
}

function Planning({ profile }: { profile: PlannedSpeed[] }) {
  const rangeM =
    [1000, 2000, 4000, 8000, 16_000].find((m) => m >= (profile.at(-1)?.distanceM ?? 0)) ?? 32_000;
  const y = (m: number): number => 140 - 130 * Math.sqrt(Math.min(1, Math.max(0, m) / rangeM));
  const max = Math.max(1, ...profile.map(({ speedKmh }) => speedKmh));
  return (
    <svg viewBox="0 0 120 146" class="planning" aria-hidden="true">
      {profile.slice(0, -1).map(({ distanceM, speedKmh }, index) => {
        const end = y(profile[index + 1]?.distanceM ?? distanceM);
        return <rect x={34} y={end} width={(48 * speedKmh) / max} height={y(distanceM) - end} />;
      })}
      {[0, 1 / 8, 1 / 2, 1].map((share) => (
        <>
          <path class="tick" d={`M32 ${y(share * rangeM)}H118`} />
          <text class="scale" x={29} y={y(share * rangeM) + 3}>
            {share * rangeM}
          </text>
        </>
      ))}
      {profile.slice(1).map(({ distanceM, speedKmh }) => (
        <text x={100} y={y(distanceM) + 9}>
          {speedKmh}
        </text>
      ))}
    </svg>
  );
}

function Area({
  name,
  label,
  isRecorded,
  children,
}: {
  name: string;
  label: string;
  isRecorded: boolean;
  children?: ComponentChildren;
}) {
  const t = useTexts();
  return (
    <div class={`area ${name}${isRecorded ? '' : ' lacking'}`} title={label}>
      {isRecorded ? children : <span>{`${label}: ${t.lacking}`}</span>}
    </div>
  );
}

export function Dmi({ header, seen }: { header: TraceHeader; seen: Seen }) {
  const [t, term] = [useTexts(), useTerm()];
  const { dmi: shown, train } = seen.situation;
  const state = shown?.event.kind === 'dmi' && header.observes.includes('dmi') ? shown.event.dmi : undefined;
  const has = (field: keyof DmiState): boolean => state !== undefined && !header.dmiLacks?.includes(field);
  const dmi: Partial<DmiState> = Object.fromEntries(
    Object.entries(state ?? {}).filter(([key]) => has(key as keyof DmiState)),
  );
  const speedKmh = train?.event.kind === 'train' ? Math.abs(train.event.speedKmh) : undefined;
  const requestText = (it: Request): string =>
    'mode' in it
      ? it.mode
      : 'level' in it
        ? `${t.level} ${it.level}`
        : 'text' in it
          ? it.text
          : term('notice' in it ? it.notice : it.kind);
  return (
    <section class="pane dmi" aria-label={t.dmi}>
      <Area name="speeds" label={t.dial} isRecorded={has('permittedKmh') || speedKmh !== undefined}>
        <Dial dmi={dmi} speedKmh={speedKmh} />
        {!has('permittedKmh') && <span class="lacking">{`${t.limits}: ${t.lacking}`}</span>}
      </Area>
      <Area name="ahead" label={t.planning} isRecorded={has('planning')}>
        {dmi.planning && <Planning profile={dmi.planning} />}
      </Area>
      <div class="states">
        <Area name="mode" label={t.mode} isRecorded={has('mode')}>
          {dmi.mode && <b>{dmi.mode}</b>}
        </Area>
        <Area name="level" label={t.level} isRecorded={has('level')}>
          {dmi.level && <b>{dmi.level.level === 'NTC' ? 'NTC' : `L${dmi.level.level}`}</b>}
        </Area>
        <Area name="symbols" label={t.symbols} isRecorded={has('symbols')}>
          {dmi.announcedLevel && <i>{`${t.level} ${dmi.announcedLevel.level} ${t.announced}`}</i>}
          {dmi.symbols?.map((symbol) => (
            <i class={symbol === 'brake' ? 'alarm' : ''}>{term(symbol)}</i>
          ))}
        </Area>
      </div>
      <Area name="texts" label={t.texts} isRecorded={has('texts') || has('notices') || has('requests')}>
        {dmi.requests?.map((request) => (
          <i class="request">{`${t.acknowledge} ${requestText(request)}`}</i>
        ))}
        {[...(dmi.notices ?? []).map(term), ...(dmi.texts ?? [])].map((text) => (
          <i>{text}</i>
        ))}
        {(header.dmiLacksValues?.length || !has('texts') || !has('notices') || !has('requests')) && (
          <span class="lacking">{t.partly}</span>
        )}
      </Area>
    </section>
  );
}
