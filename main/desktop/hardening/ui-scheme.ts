import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { protocol } from 'electron';

const SCHEME = 'keyfold';
export const UI_ORIGIN = `${SCHEME}://app`;
export const UI_PAGE = `${UI_ORIGIN}/index.html`;

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  // Vue turns static markup into HTML strings, `style` attributes included.
  "style-src-attr 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  'trusted-types vue',
].join('; ');

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** No segment starts with a dot and nothing is percent-decoded, so no path leads out of the folder. */
const BUILT_FILE = /^(\/[\w-][\w.-]*)+$/;

const forbidden = (): Response => new Response(null, { status: 403 });

export const isUiUrl = (url: string): boolean => url.startsWith(`${UI_ORIGIN}/`);

/** Must run before the app is ready. */
export function registerUiScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

export function serveUi(folder: string): void {
  // The request filter does not see every file: request.
  protocol.handle('file', forbidden);
  protocol.handle(SCHEME, async ({ url }) => {
    const { pathname } = new URL(url);
    const type = CONTENT_TYPES[extname(pathname)];
    if (!isUiUrl(url) || !BUILT_FILE.test(pathname) || !type) return forbidden();
    const headers = {
      'Content-Type': type,
      'Content-Security-Policy': POLICY,
      'X-Content-Type-Options': 'nosniff',
    };
    return readFile(join(folder, pathname)).then(
      (body) => new Response(body, { headers }),
      () => new Response(null, { status: 404 }),
    );
  });
}
