import { createHash } from 'node:crypto';
import type { Side } from '../../compare/versions';
import type { Location } from '../../support/source';
import { escaped, Markup, markup } from '../markup';
import { SCRIPT } from './script';
import { STYLE_SHEET } from './style-sheet';

/** One whole file. Its policy lets in its own script and style sheet, by their hashes, and nothing else. */
export function page(title: string, body: Markup): string {
  const hash = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const policy = `default-src 'none'; style-src ${hash(STYLE_SHEET)}; script-src ${hash(SCRIPT)}; base-uri 'none'; form-action 'none'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Markup(STYLE_SHEET)}</style>
</head>
<body>
<main>
${body}
</main>
<script>${new Markup(SCRIPT)}</script>
</body>
</html>`.text;
}

/** The attributes by which the script has an editor open a place. The path is kept to the letter. */
export function placeAttributes({ path, line, column }: Location, side?: Side): Markup {
  return markup` data-path="${new Markup(escaped(path))}" data-line="${line}" data-column="${column}"${side && markup` data-side="${side}"`}`;
}
