// Who may talk to the workbench. It listens on loopback only, but any page in the user's browser can send requests
// there, and so can any other user of the computer.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { Request, RequestHandler } from 'express';

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob: data:; media-src blob:; connect-src 'self'; form-action 'none'; base-uri 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

export const newToken = (): string => randomBytes(24).toString('hex');

function isSame(given: unknown, token: string): boolean {
  const bytes = Buffer.from(typeof given === 'string' ? given : '');
  return bytes.length === token.length && timingSafeEqual(bytes, Buffer.from(token));
}

/** A page of another site can reach loopback under its own name, or send a request with the user's cookie. */
function isFromElsewhere({ headers, socket, method, path }: Request): boolean {
  const hosts = ['127.0.0.1', 'localhost'].map((name) =>
    socket.localPort === 80 ? name : `${name}:${socket.localPort}`,
  );
  if (!hosts.includes(headers.host ?? '')) return true;
  if (headers.origin !== undefined) return headers.origin !== `http://${headers.host}`;
  const isOpening = method === 'GET' && path === '/';
  return !isOpening && !['same-origin', 'none', undefined].includes(headers['sec-fetch-site']);
}

export function guard(token: string): RequestHandler {
  return (request, response, next) => {
    response.set(HEADERS);
    if (isFromElsewhere(request))
      return void response.status(403).type('text').send('This request comes from another site.\n');
    // A browser sends a cookie to every port of a host, so each workbench needs a name of its own.
    const name = `esc-${request.socket.localPort}`;
    const cookies = request.headers.cookie?.split(/;\s*/) ?? [];
    if (isSame(request.query.token, token))
      response.cookie(name, token, { httpOnly: true, sameSite: 'strict' });
    else if (
      !cookies.some((cookie) => cookie.startsWith(`${name}=`) && isSame(cookie.slice(name.length + 1), token))
    )
      return void response
        .status(401)
        .type('text')
        .send('Open the address that "esc open" has printed, with its token.\n');
    next();
  };
}
