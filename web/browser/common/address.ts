// Every view has an address after the `#`, so that reload, Back and Forward work from a file as from a server.
import { useEffect, useState } from 'preact/hooks';

export interface Address {
  /** `['run', ID]` for `#/run/ID`. */
  path: string[];
  query: Record<string, string | undefined>;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function current(): Address {
  const [path = '', query] = location.hash.slice(1).split('?');
  // A page without scripts, and a report of an earlier release, link to a run by its id alone.
  const parts = /^\w.*-\d{8}T/.test(path) ? ['run', path] : path.split('/').slice(1).filter(Boolean);
  return { path: parts.map(decoded), query: Object.fromEntries(new URLSearchParams(query)) };
}

export function href(path: readonly string[], query: Address['query'] = {}): string {
  const given = Object.entries(query).flatMap(([key, value]) => (value ? [[key, value]] : []));
  return `#/${path.map(encodeURIComponent).join('/')}${given.length > 0 ? `?${new URLSearchParams(given)}` : ''}`;
}

/** The address of this view with some of its values changed. */
export function hrefWith(changes: Address['query']): string {
  const { path, query } = current();
  return href(path, { ...query, ...changes });
}

export function go(address: string): void {
  location.hash = address;
}

/** For small changes such as a typed letter, to which Back should not return one by one. */
export function amend(changes: Address['query']): void {
  const address = hrefWith(changes);
  try {
    history.replaceState(null, '', address);
    dispatchEvent(new HashChangeEvent('hashchange'));
  } catch {
    // A browser allows only so many changes of the history in a few seconds.
    location.replace(address);
  }
}

export function useAddress(): Address {
  const [address, setAddress] = useState(current);
  useEffect(() => {
    const update = (): void => setAddress(current());
    addEventListener('hashchange', update);
    update();
    return () => removeEventListener('hashchange', update);
  }, []);
  return address;
}
