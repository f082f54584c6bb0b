import { SCRIPT, STYLE } from '../assets.generated.js';
import { type Content, html, trusted } from './markup.js';

/**
 * A whole page. Its policy forbids every request, and runs no script or style but the two that are bundled
 * here. `data` is what the script reads; a page without it gets no script.
 */
export function renderDocument(title: string, body: Content, data?: string): string {
  const policy = [
    "default-src 'none'",
    `style-src '${STYLE.hash}'`,
    `script-src '${SCRIPT.hash}'`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  const scripts =
    data !== undefined &&
    trusted(`<script id="data" type="text/plain">${data}</script>\n<script>${SCRIPT.text}</script>`);
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${trusted(policy)}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        <link rel="icon" href="data:," />
        ${trusted(`<style>${STYLE.text}</style>`)}
      </head>
      <body>
        ${body} ${scripts}
      </body>
    </html>`.markup;
}
