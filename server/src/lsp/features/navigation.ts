import * as lsp from 'vscode-languageserver/node';
import { definitionAt, importLinks } from '../../ide/definition';
import { highlightsAt, referencesAt } from '../../ide/references';
import { rangeOf } from '../translator';
import type { Context } from './context';

export function serveNavigation(context: Context): lsp.ServerCapabilities {
  const { connection, session, uris } = context;
  connection.onDefinition(
    context.atCursor((module, offset) => {
      const link = definitionAt(module, offset);
      if (!link) return undefined;
      const target = context.location(link.target);
      if (!context.client.definition?.linkSupport) return target;
      return [lsp.LocationLink.create(target.uri, target.range, target.range, rangeOf(link.origin))];
    }),
  );
  connection.onReferences(
    context.acrossFiles((module, offset, params: lsp.ReferenceParams) =>
      referencesAt(session, module, offset)
        .filter(({ declares }) => !declares || params.context.includeDeclaration)
        .map(({ location }) => context.location(location)),
    ),
  );
  connection.onDocumentHighlight(
    context.atCursor((module, offset) =>
      highlightsAt(module, offset).map(({ location, declares }) => ({
        range: rangeOf(location),
        kind: declares ? lsp.DocumentHighlightKind.Write : lsp.DocumentHighlightKind.Read,
      })),
    ),
  );
  connection.onDocumentLinks(
    context.inDocument((module) =>
      importLinks(module).map(({ origin, target }) => ({
        range: rangeOf(origin),
        target: uris.uriOf(target.path),
      })),
    ),
  );
  return {
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentLinkProvider: {},
  };
}
