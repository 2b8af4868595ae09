import type * as lsp from 'vscode-languageserver/node';
import { serveCompletion } from './completion';
import type { Context } from './context';
import { serveEditing } from './editing';
import { serveNavigation } from './navigation';
import { serveSignatureHelp } from './signature-help';
import { serveStructure } from './structure';

/** Registers navigation, completion, quick fixes and formatting. The result tells a client of them. */
export function registerFeatures(
  context: Context,
): (client: lsp.ClientCapabilities) => lsp.ServerCapabilities {
  const capabilities = {
    ...serveNavigation(context),
    ...serveStructure(context),
    ...serveCompletion(context),
    ...serveSignatureHelp(context),
  };
  const editing = serveEditing(context);
  return (client) => ({ ...capabilities, ...editing(client.textDocument ?? {}) });
}
