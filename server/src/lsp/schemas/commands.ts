// The commands that take one object. Those that start with `open` are for a client that cannot show HTML itself.
import { dirname } from 'node:path';
import * as lsp from 'vscode-languageserver/node';
import type { Context } from '../features/context';
import type { PageViewer } from '../page-viewer';
import { pathOf } from '../uris';
import type { Result } from '../worker-messages';
import { acceptBreak, refusal } from './accept';
import type { HtmlPage, ReportSubject } from './reports';

type Argument = Readonly<Record<string, unknown>>;
type Command = (
  context: Context,
  argument: Argument,
  signal: AbortSignal,
  viewer: PageViewer,
) => Promise<HtmlPage | null>;

const WAIT_FOR_BREAKS_MS = 10_000;

function textIn(argument: Argument, name: string): string {
  const value = argument[name];
  if (typeof value === 'string' && value.trim() !== '') return value;
  throw new lsp.ResponseError(
    lsp.ErrorCodes.InvalidParams,
    `This command needs \`${name}\`, a text that is not blank.`,
  );
}

function pageOf(result: Result<HtmlPage | undefined>): HtmlPage | null {
  if ('reason' in result) throw refusal(`There is nothing to show: ${result.reason}`);
  return result.answer ?? null;
}

const breakReport: Command = async ({ schemas: { watch, settings } }, argument, signal) => {
  const isPair = argument.oldUri !== undefined;
  const path = pathOf(textIn(argument, isPair ? 'newUri' : 'uri'));
  let subject: ReportSubject;
  if (isPair) subject = { old: pathOf(textIn(argument, 'oldUri')), new: path };
  else {
    await watch.reviewed(WAIT_FOR_BREAKS_MS);
    const targets = watch.standingsOf(path).standings.map(({ target }) => target);
    if (targets.length === 0) return null;
    subject = { targets };
  }
  const folder = settings.folders.find((each) => path.startsWith(each)) ?? dirname(path);
  return pageOf(await watch.decider.ask(path, 'report', { subject, folder }, 'first', signal));
};

const typeDiagram: Command = async ({ session }, argument, signal) => {
  const path = pathOf(textIn(argument, 'uri'));
  const { position } = argument;
  if (!lsp.Position.is(position))
    throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, 'This command needs `position`.');
  const offset = session
    .module(path)
    ?.source.offset({ line: position.line + 1, column: position.character + 1 });
  return offset === undefined
    ? null
    : pageOf(await session.decider.ask(path, 'diagram', { path, offset }, 'first', signal));
};

const accept: Command = async (context, argument) => {
  const [path, id] = [pathOf(textIn(argument, 'uri')), textIn(argument, 'id')];
  // The protocol has no way to ask for a text.
  if (argument.reason === undefined)
    throw refusal(
      `Accepting a break takes a reason. Save, and run: hedgecheck accept --reason "WHY" '${id.replaceAll("'", "'\\''")}'`,
    );
  await acceptBreak(context, path, id, textIn(argument, 'reason').trim());
  return null;
};

const inBrowser =
  (command: Command): Command =>
  async (context, argument, signal, viewer) => {
    const page = await command(context, argument, signal, viewer);
    if (page) await viewer.showHtml(page.html, context.translator.capabilities);
    return null;
  };

export const OBJECT_COMMANDS = new Map<string, Command>([
  ['hedgecheck.breakReport', breakReport],
  ['hedgecheck.openBreakReport', inBrowser(breakReport)],
  ['hedgecheck.typeDiagram', typeDiagram],
  ['hedgecheck.openTypeDiagram', inBrowser(typeDiagram)],
  ['hedgecheck.acceptBreak', accept],
]);
