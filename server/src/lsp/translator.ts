import * as lsp from 'vscode-languageserver/node';
import type { Hover } from '../ide/hover';
import { toMarkdown, toPlainText } from '../ide/markup';
import type { Diagnostic } from '../support/diagnostic';
import type { Location, Source } from '../support/source';
import type { OpenUris } from './uris';

/** Both sides count UTF-16 units; the protocol starts at 0 and the core at 1. */
export function offsetOf(source: Source, { line, character }: lsp.Position): number {
  return source.offset({ line: line + 1, column: character + 1 });
}

export function rangeOf({ line, column, endLine, endColumn }: Location): lsp.Range {
  return lsp.Range.create(line - 1, column - 1, endLine - 1, endColumn - 1);
}

/** Turns the core's data into the protocol's, using only what the client said it understands. */
export class Translator {
  capabilities: lsp.ClientCapabilities = {};

  constructor(private readonly uris: OpenUris) {}

  diagnostic({
    code,
    severity,
    message,
    location,
    related,
  }: Omit<Diagnostic, 'code'> & { readonly code: string }): lsp.Diagnostic {
    const showsRelated = this.capabilities.textDocument?.publishDiagnostics?.relatedInformation;
    return {
      source: 'hedgecheck',
      code,
      severity: severity === 'error' ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
      message,
      range: rangeOf(location),
      relatedInformation: showsRelated
        ? related?.map((each) => ({ message: each.message, location: this.location(each.location) }))
        : undefined,
    };
  }

  hover({ location, blocks: alone, belowDiagnostic }: Hover): lsp.Hover {
    const experimental = this.capabilities.experimental as
      { hedgecheckDiagnosticsInHover?: unknown } | undefined;
    const blocks = experimental?.hedgecheckDiagnosticsInHover ? (belowDiagnostic ?? alone) : alone;
    const [preferred] = this.capabilities.textDocument?.hover?.contentFormat ?? [];
    const linkTarget = ({ path, line, column }: Location): string =>
      `${this.uris.uriOf(path)}#L${line},${column}`;
    const contents =
      preferred === lsp.MarkupKind.Markdown
        ? { kind: preferred, value: toMarkdown(blocks, linkTarget) }
        : { kind: lsp.MarkupKind.PlainText, value: toPlainText(blocks) };
    return { contents, range: rangeOf(location) };
  }

  private location(location: Location): lsp.Location {
    return { uri: this.uris.uriOf(location.path), range: rangeOf(location) };
  }
}
