// Writes the library's type declarations. Each file is read alone, which takes a fraction of a whole compilation.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

/** All that the library's types may rest on, so that no inner type becomes public by accident. */
const PUBLIC = ['index', 'library/error', 'project/options', 'report/results'];

export function writeDeclarations(folder) {
  for (const name of PUBLIC) {
    const fileName = `server/src/${name}.ts`;
    const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), {
      fileName,
      reportDiagnostics: true,
    });
    const faults = [
      ...diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
      ...ts
        .preProcessFile(outputText)
        .importedFiles.filter(
          (file) => !PUBLIC.some((other) => join(other) === join(dirname(name), file.fileName)),
        )
        .map((file) => `its types use ${file.fileName}, which is not public`),
    ];
    if (faults.length > 0) throw new Error(`${fileName}: ${faults.join('; ')}`);
    const path = join(folder, `${name}.d.ts`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, outputText);
  }
}
