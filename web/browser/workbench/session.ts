// What all screens of the workbench share.
import { createContext } from 'preact';
import { useCallback, useContext, useEffect, useState } from 'preact/hooks';
import type { Opening } from '../../server/routes.js';
import { get } from './api.js';

export interface Versions {
  campaign?: string;
  day?: number;
  isUnreachable?: boolean;
}

export interface Session {
  opening: Opening;
  versions: Versions;
  /** Asks at once what has changed. */
  refresh: () => Promise<void>;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error('This screen needs the workbench around it.');
  return session;
}

const POLL_MS = 1500;

/** Follows the folder, so that what a command or another tab has changed appears by itself. */
export function useVersions(): [Versions | undefined, Session['refresh']] {
  const [versions, setVersions] = useState<Versions>();
  const refresh = useCallback(async () => {
    const now = await get<Versions>('version').catch(() => undefined);
    setVersions((old) => {
      const next = now ?? { ...old, isUnreachable: true };
      return JSON.stringify(next) === JSON.stringify(old) ? old : next;
    });
  }, []);
  useEffect(() => {
    let timer: number;
    const poll = (): void => void refresh().then(() => (timer = window.setTimeout(poll, POLL_MS)));
    poll();
    return () => clearTimeout(timer);
  }, []);
  return [versions, refresh];
}

/** A value that this browser remembers, such as the user's name. Until it is set, it is that of `otherwise`. */
export function useRemembered(key: string, otherwise = key): [string, (value: string) => void] {
  const [values, setValues] = useState<Record<string, string>>({});
  const remember = (value: string): void => {
    localStorage.setItem(`esc ${key}`, value);
    setValues({ [key]: value });
  };
  return [
    values[key] ?? localStorage.getItem(`esc ${key}`) ?? localStorage.getItem(`esc ${otherwise}`) ?? '',
    remember,
  ];
}
