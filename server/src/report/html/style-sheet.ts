// Colours follow the system. In a VS Code webview they follow the theme, which sets a class on the body and variables.
const LIGHT = `color-scheme: light; --page: #fff; --ink: #1f2328; --faint: #57606a; --line: #c8cfd6; --panel: #f5f7f9;
  --link: #0a58ca; --bad: #b3202c; --bad-fill: #ffe9e9; --good: #17692f; --doubt: #7d5200;
  --element: #e2efff; --attribute: #f1e8ff; --data: #e3f6e6;`;

const DARK = `color-scheme: dark; --page: #14171c; --ink: #e4e8ed; --faint: #a5aeb9; --line: #444c57; --panel: #1e232a;
  --link: #7db7ff; --bad: #ff9a94; --bad-fill: #4a1d20; --good: #6fd688; --doubt: #e8be5a;
  --element: #1a3352; --attribute: #352a54; --data: #1b3a26;`;

export const STYLE_SHEET = `
:root { ${LIGHT} }
@media (prefers-color-scheme: dark) { :root { ${DARK} } }
body.vscode-dark, body.vscode-high-contrast { ${DARK} }
body.vscode-light, body.vscode-high-contrast-light { ${LIGHT} }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
html { scroll-padding-top: 4rem; }
body { --back: var(--vscode-editor-background, var(--page)); --mono: ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
  margin: 0; padding: 0; min-height: 100vh; background: var(--back); color: var(--vscode-editor-foreground, var(--ink));
  font: 15px/1.5 var(--vscode-font-family, system-ui, sans-serif); overflow-wrap: anywhere; }
main { max-width: 80rem; margin: auto; padding: 1rem 1.25rem 3rem; }
h1 { margin: 0.5rem 0; font-size: 1.7rem; }
h2 { margin: 1.5rem 0 0.5rem; font-size: 1.2rem; }
h3, h4 { margin: 1.25rem 0 0.5rem; font-size: 1.05rem; }
p { margin: 0.5rem 0; }
.fails { color: var(--bad); } .holds { color: var(--good); } .unknown { color: var(--doubt); }
.faint, figcaption { color: var(--faint); }
code, pre { font: 0.87em/1.5 var(--vscode-editor-font-family, var(--mono)); }
code { padding: 0.1em 0.3em; border-radius: 3px; background: var(--panel); color: inherit; }
pre { margin: 0.25rem 0; padding: 0.5rem 0.75rem; border-radius: 4px; background: var(--panel); white-space: pre-wrap; tab-size: 2; }
.line { display: block; padding-left: 7ch; text-indent: -7ch; }
.line::before { content: attr(data-number); display: inline-block; width: 7ch; text-indent: 0; color: var(--faint); }
mark { background: var(--bad-fill); color: var(--ink); }
:focus-visible { outline: 2px solid var(--vscode-focusBorder, var(--link)); outline-offset: 2px; }
[role='link'] { color: var(--vscode-textLink-foreground, var(--link)); cursor: pointer; text-decoration: underline; }
.filter { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0.5rem 1rem; align-items: center;
  padding: 0.6rem 0; background: var(--back); border-bottom: 1px solid var(--line); }
input, select, button { max-width: 100%; padding: 0.25rem 0.5rem; border: 1px solid var(--faint); border-radius: 4px;
  background: var(--panel); color: inherit; font: inherit; }
summary { cursor: pointer; }
.break { margin: 0.4rem 0; border: 1px solid var(--line); border-left: 4px solid var(--bad); border-radius: 4px; }
.break.accepted { border-left-color: var(--good); }
.break > summary { padding: 0.4rem 0.75rem; }
.break > div { padding: 0 0.75rem 0.5rem; content-visibility: auto; contain-intrinsic-size: auto 25rem; }
.reason { color: var(--good); }
.unusual { margin-top: 2rem; border-top: 2px solid var(--doubt); }
.sides { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(21rem, 100%), 1fr)); gap: 0.5rem 1rem; }
figure { display: grid; grid-row: span 3; grid-template: subgrid / minmax(0, 1fr); gap: 0; min-width: 0; margin: 0.5rem 0 0; }
svg { display: block; max-width: 100%; height: auto; margin: 0.5rem 0; font: 12px var(--mono); }
.wide { overflow-x: auto; } .wide svg { max-width: none; }
svg path { fill: none; stroke: var(--faint); stroke-width: 1.4; }
svg text { fill: var(--ink); white-space: pre; }
svg rect { fill: var(--panel); stroke: var(--faint); }
.element > rect { fill: var(--element); } .attribute > rect { fill: var(--attribute); } .data > rect { fill: var(--data); }
.frame > rect { fill-opacity: 0.45; }
.frame.reference > rect, .operator > rect, .fold > rect { fill: none; stroke-dasharray: 4 3; }
.frame.reference > text, .operator > text, .fold > text, .special > text { fill: var(--faint); font-style: italic; }
.marked > rect { fill: var(--bad-fill); stroke: var(--bad); stroke-width: 2.5; }
@media print { .filter { display: none; } }
`;
