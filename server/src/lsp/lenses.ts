import * as lsp from 'vscode-languageserver/node';
import { mayBelongToSchema } from '../ide/file-kind';
import { drawableTypes, lensesOf } from '../ide/lenses';
import type { PageRequest } from '../ide/pages';
import type { Context } from './features/context';
import { cancellable } from './lifecycle';
import { PageViewer } from './page-viewer';
import { OBJECT_COMMANDS } from './schemas/commands';
import type { Configuration } from './settings';
import { SlowWork } from './slow-work';
import { rangeOf } from './translator';
import { pathOf } from './uris';

/** Lenses wait this long for their verdicts, so that they do not flicker, and are right in a client that asks once. */
const WAIT_FOR_VERDICTS_MS = 1000;

/** The server runs them, so they work in any client. Each takes a URI and the index of an assertion. */
const COMMANDS: Record<PageRequest['kind'], string> = {
  explanation: 'hedgecheck.explain',
  proof: 'hedgecheck.showProof',
  derivation: 'hedgecheck.showAllSteps',
  counterexample: 'hedgecheck.openCounterexample',
};

export const LENS_CAPABILITIES: lsp.ServerCapabilities = {
  codeLensProvider: {},
  executeCommandProvider: { commands: [...Object.values(COMMANDS), ...OBJECT_COMMANDS.keys()] },
};

export function serveLenses(context: Context, configuration: Configuration): void {
  const { connection, session, translator, schemas } = context;
  const viewer = new PageViewer(connection);

  connection.onCodeLens(async ({ textDocument: { uri } }) => {
    if (!configuration.current.codeLens) return [];
    const path = pathOf(uri);
    if (mayBelongToSchema(path)) return schemas.lenses(uri, WAIT_FOR_VERDICTS_MS);
    await session.decided(path, WAIT_FOR_VERDICTS_MS);
    const module = session.isOpen(path) ? session.module(path) : undefined;
    if (!module) return [];
    const ofAssertions = lensesOf(module, session.results(path)).map(({ kind, index, location, title }) => ({
      range: rangeOf(location),
      command: { title, command: COMMANDS[kind], arguments: [uri, index] },
    }));
    const ofTypes = (configuration.current.clientCommands ? drawableTypes(module) : []).map((location) => {
      const range = rangeOf(location);
      const command = { title: 'Show diagram', command: 'hedgecheck.showDiagram' };
      return { range, command: { ...command, arguments: [{ uri, position: range.start }] } };
    });
    return [...ofAssertions, ...ofTypes];
  });

  const execute = async (
    { command, arguments: given }: lsp.ExecuteCommandParams,
    signal: AbortSignal,
  ): Promise<unknown> => {
    const [uri, index] = (given ?? []) as unknown[];
    const run = OBJECT_COMMANDS.get(command);
    if (run) return run(context, { ...(uri as object) }, signal, viewer);
    const kind = (Object.keys(COMMANDS) as PageRequest['kind'][]).find((each) => COMMANDS[each] === command);
    if (!kind || typeof uri !== 'string' || typeof index !== 'number') {
      const message = 'A command of hedgecheck takes a URI and the index of an assertion.';
      throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, message);
    }
    const work = new SlowWork(connection.window);
    work.report(`writing the ${kind}`);
    const page = await session.page(pathOf(uri), { kind, index }, signal).finally(() => work.end());
    await viewer.show(page, translator.capabilities);
    return null;
  };
  connection.onExecuteCommand((params, token) => cancellable(token, (signal) => execute(params, signal)));
}
