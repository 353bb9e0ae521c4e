// A video of the DMI. Once one of its frames is matched to the log, it goes to the time of each question.
// The video is played from the user's own disk, and only a frame that is kept goes into the campaign.
import type { RefObject } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { RunMoment } from '../../../../reports/questions.js';
import { fill, texts } from '../../common/context.js';
import { Problem } from '../../common/parts.js';
import { useRemembered } from '../session.js';
import { Field, fieldsOf } from '../statement.js';
import { DropZone, FileButton } from '../work.js';

const useTexts = texts({
  video: ['A video of the DMI', 'Un video del DMI'],
  help: [
    'It is played from your disk, and is not copied. Each question then jumps to its time.',
    'Viene riprodotto dal tuo disco, senza copiarlo. Ogni domanda salta poi al proprio orario.',
  ],
  choose: ['Choose a video…', 'Scegli un video…'],
  other: ['Another video…', 'Un altro video…'],
  unplayable: [
    'This browser cannot play {name}. Convert it to MP4 (H.264) or WebM.',
    'Questo browser non riproduce {name}. Convertilo in MP4 (H.264) o WebM.',
  ],
  time: ['The log’s time in this frame', 'L’orario del log in questo fotogramma'],
  timeHelp: [
    'Pause at a moment that you can find in the log, and type its time, such as 09:14:32.',
    'Fermati a un istante che ritrovi nel log e scrivi il suo orario, ad esempio 09:14:32.',
  ],
  match: ['Match', 'Allinea'],
  again: ['Match again', 'Allinea di nuovo'],
  notTime: [
    'Write the time like 09:14:32, or as the seconds of the log.',
    'Scrivi l’orario come 09:14:32, oppure in secondi del log.',
  ],
  outside: [
    'The video does not cover the time of this question.',
    'Il video non copre l’orario di questa domanda.',
  ],
  noTime: ['The log gives no time for this question.', 'Il log non dà un orario per questa domanda.'],
  at: ['This frame is at {time} by the log.', 'Questo fotogramma è alle {time} secondo il log.'],
});

const DAY_S = 86_400;

/** Reads `09:14:32`, `09:14` or plain seconds. */
function secondsIn(text: string): number | undefined {
  const [, hours, minutes, seconds = '0'] =
    /^(\d\d?)[:.](\d\d)[:.](\d\d(?:[.,]\d+)?)$/.exec(text) ?? /^(\d\d?):(\d\d)$/.exec(text) ?? [];
  if (hours !== undefined)
    return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds.replace(',', '.'));
  return /^\d+([.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : undefined;
}

/** It outlives a visit to another screen. */
let chosen: { name: string; size: number; address: string } | undefined;

/** The frame that is shown, as a picture to attach. Its name says where in the video it is. */
export async function frameOf(video: HTMLVideoElement): Promise<File | undefined> {
  const canvas = Object.assign(document.createElement('canvas'), {
    width: video.videoWidth,
    height: video.videoHeight,
  });
  canvas.getContext('2d')?.drawImage(video, 0, 0);
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/jpeg', 0.92));
  return picture
    ? new File([picture], `${chosen?.name} at ${video.currentTime.toFixed(1)} s.jpg`, { type: picture.type })
    : undefined;
}

interface Props {
  player: RefObject<HTMLVideoElement | null>;
  /** It changes with each question. */
  question: string;
  moment: RunMoment | undefined;
  /** Called when the video is ready for the question, so that the keys can answer it. */
  onReady: () => void;
}

export function Video({ player, question, moment, onReady }: Props) {
  const t = useTexts();
  const [video, setVideo] = useState(chosen);
  const [problem, setProblem] = useState<string>();
  const [shown, setShown] = useState({ atS: 0, lengthS: 0 });
  /** The log's time at the video's first frame. */
  const [start, setStart] = useRemembered(`video ${video?.name} ${video?.size}`);
  const logS = moment && (secondsIn(moment.timeOfDay ?? '') ?? moment.timeS);
  const wantedS = start === '' || logS === undefined ? undefined : (logS - Number(start) + DAY_S) % DAY_S;
  const isCovered = wantedS !== undefined && wantedS <= shown.lengthS;
  useEffect(() => {
    if (!player.current || !isCovered) return;
    player.current.pause();
    player.current.currentTime = wantedS;
  }, [question, wantedS, isCovered, video]);

  function onFiles([file]: File[]): void {
    if (!file) return;
    if (chosen) URL.revokeObjectURL(chosen.address);
    setProblem(undefined);
    setVideo((chosen = { name: file.name, size: file.size, address: URL.createObjectURL(file) }));
  }

  function onMatch(event: SubmitEvent): void {
    event.preventDefault();
    const seconds = secondsIn(fieldsOf(event.target as HTMLFormElement)('time').trim());
    setProblem(seconds === undefined ? t.notTime : undefined);
    if (seconds === undefined) return;
    setStart(String(seconds - (player.current?.currentTime ?? 0)));
    onReady();
  }

  if (!video)
    return (
      <DropZone label={t.choose} accept="video/*" onFiles={onFiles}>
        <h2>{t.video}</h2>
        <p class="muted">{t.help}</p>
      </DropZone>
    );
  const follow = ({ currentTarget: { currentTime, duration } }: { currentTarget: HTMLVideoElement }): void =>
    setShown({ atS: currentTime, lengthS: duration });
  const nowS = Number(start) + shown.atS;
  return (
    <section aria-label={t.video}>
      <video
        ref={player}
        src={video.address}
        controls
        muted
        onDurationChange={follow}
        onTimeUpdate={follow}
        onError={() => setProblem(fill(t.unplayable, video))}
      />
      {problem && <Problem>{problem}</Problem>}
      {start === '' ? (
        <form onSubmit={onMatch}>
          <Field label={t.time} hint={t.timeHelp}>
            <input name="time" required />
          </Field>
          <p class="buttons">
            <button class="primary">{t.match}</button>
            <FileButton label={t.other} accept="video/*" onFiles={onFiles} />
          </p>
        </form>
      ) : (
        <>
          {!isCovered && <p class="remark is-inconclusive">{moment ? t.outside : t.noTime}</p>}
          <p class="buttons">
            <span class="muted">
              {fill(t.at, {
                time: moment?.timeOfDay
                  ? new Date(nowS * 1000).toISOString().slice(11, 19)
                  : `${nowS.toFixed(1)} s`,
              })}
            </span>
            <button onClick={() => setStart('')}>{t.again}</button>
            <FileButton label={t.other} accept="video/*" onFiles={onFiles} />
          </p>
        </>
      )}
    </section>
  );
}
