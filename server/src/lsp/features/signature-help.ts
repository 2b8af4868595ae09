import type * as lsp from 'vscode-languageserver/node';
import { signatureAt } from '../../ide/signature-help';
import type { Context } from './context';

export function serveSignatureHelp(context: Context): lsp.ServerCapabilities {
  context.connection.onSignatureHelp(
    context.atCursor((module, offset): lsp.SignatureHelp | undefined => {
      const signature = signatureAt(module, offset);
      if (!signature) return undefined;
      const { label, doc, active } = signature;
      const takesOffsets =
        context.client.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport;
      const parameters = signature.parameters.map(({ start, end }): lsp.ParameterInformation => ({
        label: takesOffsets ? [start, end] : label.slice(start, end),
      }));
      return {
        signatures: [{ label, documentation: doc, parameters }],
        activeSignature: 0,
        activeParameter: active,
      };
    }),
  );
  return { signatureHelpProvider: { triggerCharacters: ['<', ','], retriggerCharacters: ['>'] } };
}
