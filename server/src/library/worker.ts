// The thread that answers the library's calls, one at a time. Nothing read for one call is kept for the next.
import { resolve } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { Failure } from '../project/failure';
import { localEnvironment } from '../system/environment';
import { countOwnTimeOnly } from '../system/thread-time';
import { checked, TEXTS_BY_PATH } from './arguments';
import type { Reply, Request } from './messages';
import { OPERATIONS } from './operations';

async function answer({
  operation,
  operands,
  options: { files = {}, ...options },
  folder,
  catalogs,
}: Request): Promise<Reply> {
  try {
    const given = Object.entries(checked<Record<string, string>>('the option `files`', files, TEXTS_BY_PATH));
    // Node leaves the byte order mark in a text that it reads.
    const texts = new Map(given.map(([path, text]) => [resolve(folder, path), text.replace(/^\ufeff/, '')]));
    const environment = { ...localEnvironment(folder, texts), catalogs };
    return { json: JSON.stringify(await OPERATIONS[operation](operands, options, environment)) };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const { kind, message, spot } = error;
    const place = spot && { file: spot.file, line: spot.location.line, column: spot.location.column };
    return { kind, message, place };
  }
}

countOwnTimeOnly();
parentPort?.on('message', (request: Request) => {
  answer(request).then(
    (reply) => parentPort?.postMessage(reply),
    // Thrown outside the promise, a fault of our own reaches the caller however Node treats unhandled rejections.
    (error: unknown) =>
      setImmediate(() => {
        throw error;
      }),
  );
});
