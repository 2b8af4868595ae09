// The order of a conversation, which the protocol's library leaves to the server:
//
//   new  ─ initialize →  running  ─ shutdown →  stopped        `exit` ends any of them
//
// A request out of turn gets an error, a notification out of turn is dropped, and no handler sees either.
import * as lsp from 'vscode-languageserver/node';

type Stage = 'new' | 'running' | 'stopped';

/** When the input ends, the messages still in the queue are served. This long a pause shows that none is left. */
const DRAIN_MS = 200;

/** A connection on standard input and output. The process exits with 0 after `shutdown`, and otherwise with 1. */
export function connect(): lsp.Connection {
  const reader = new lsp.StreamMessageReader(process.stdin);
  const writer = new lsp.StreamMessageWriter(process.stdout);
  let stage: Stage = 'new';
  let shutdownAnswered: Promise<void> | void;
  let drain: NodeJS.Timeout | undefined;

  const refuse = (id: lsp.ResponseMessage['id'], error: lsp.ResponseError): Promise<void> => {
    const response: lsp.ResponseMessage = { jsonrpc: '2.0', id, error: error.toJson() };
    return writer.write(response).catch(() => {});
  };
  const handleMessage: lsp.MessageStrategy['handleMessage'] = async (message, next) => {
    drain?.refresh();
    if (lsp.Message.isRequest(message)) {
      const error = outOfTurn(stage, message.method) ?? malformed(message);
      if (error) return refuse(message.id, error);
      if (message.method === 'initialize') stage = 'running';
      if (message.method === 'shutdown') {
        stage = 'stopped';
        // Some clients send `null` or `{}` for no parameters.
        return (shutdownAnswered = next({ ...message, params: undefined } as lsp.Message));
      }
    } else if (lsp.Message.isNotification(message)) {
      if (message.method === 'exit') await shutdownAnswered;
      else if (stage !== 'running') return;
    }
    return next(message);
  };

  reader.onError((error) => {
    if (error instanceof SyntaxError)
      void refuse(
        null,
        new lsp.ResponseError(lsp.ErrorCodes.ParseError, `This is no JSON: ${error.message}`),
      );
  });
  for (const event of ['end', 'close'])
    process.stdin.on(
      event,
      () => (drain ??= setTimeout(() => process.exit(stage === 'stopped' ? 0 : 1), DRAIN_MS)),
    );
  return lsp.createConnection(reader, writer, { messageStrategy: { handleMessage } });
}

function outOfTurn(stage: Stage, method: string): lsp.ResponseError | undefined {
  const { InvalidRequest, ServerNotInitialized } = lsp.ErrorCodes;
  if (stage === 'stopped')
    return new lsp.ResponseError(InvalidRequest, 'The server was shut down. Only `exit` may follow.');
  if (stage === 'new' && method !== 'initialize')
    return new lsp.ResponseError(ServerNotInitialized, 'The first request must be `initialize`.');
  if (stage === 'running' && method === 'initialize')
    return new lsp.ResponseError(InvalidRequest, '`initialize` may be sent only once.');
  return undefined;
}

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;
const isText = (value: unknown): boolean => typeof value === 'string';
const isRename = (value: unknown): boolean =>
  isObject(value) && isText((value as lsp.FileRename).oldUri) && isText((value as lsp.FileRename).newUri);

/** The parameters that handlers rely on: the methods that need one, its name and its test. */
const REQUIRED: readonly [RegExp, string, (value: unknown) => boolean][] = [
  [/^initialize$/, 'capabilities', isObject],
  [/^textDocument\//, 'textDocument', lsp.TextDocumentIdentifier.is],
  [
    /\/(hover|completion|signatureHelp|definition|references|documentHighlight|prepareRename|rename)$/,
    'position',
    lsp.Position.is,
  ],
  [/\/(codeAction|rangeFormatting|semanticTokens\/range)$/, 'range', lsp.Range.is],
  [/\/(codeAction|references)$/, 'context', isObject],
  [/\/rename$/, 'newName', isText],
  [/^workspace\/symbol$/, 'query', isText],
  [/^workspace\/executeCommand$/, 'command', isText],
  [/^workspace\/willRenameFiles$/, 'files', (value) => Array.isArray(value) && value.every(isRename)],
];

function malformed({ method, params }: lsp.RequestMessage): lsp.ResponseError | undefined {
  const given = (params ?? {}) as Record<string, unknown>;
  const [, name] = REQUIRED.find(([methods, key, fits]) => methods.test(method) && !fits(given[key])) ?? [];
  return name === undefined
    ? undefined
    : new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, `\`${method}\` needs a valid \`${name}\`.`);
}

/** Answers as soon as the client cancels. The signal tells the work to stop. */
export function cancellable<T>(
  token: lsp.CancellationToken,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  return new Promise((resolve, reject) => {
    const cancel = (): void => {
      const error = new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
      controller.abort(error);
      reject(error);
    };
    if (token.isCancellationRequested) return cancel();
    token.onCancellationRequested(cancel);
    work(controller.signal).then(resolve, reject);
  });
}
