import { createScanner } from 'jsonc-parser';

const METASCHEMA = /^https?:\/\/json-schema\.org\/(draft-\d\d\/|draft\/[\w-]+\/)?schema#?$/;
const YAML_ENTRY = /^\ufeff?["']?\$schema["']?[ \t]*:\s+(?:[>|]-?\s+)?["']?([^\s"']+)/m;

/** Whether the `$schema` at the top level says that this JSON or YAML text is a JSON Schema. It may be half typed. */
export function namesMetaschema(text: string): boolean {
  if (!text.includes('json-schema.org')) return false;
  const isJson = /^\s*[{[/]/.test(text);
  return METASCHEMA.test((isJson ? schemaMember(text) : YAML_ENTRY.exec(text)?.[1]) ?? '');
}

function schemaMember(text: string): string | undefined {
  const scanner = createScanner(text, true);
  let [depth, key, previous] = [0, '', ''];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const first = text[scanner.getTokenOffset()];
    if (first === '{' || first === '[') depth++;
    else if (first === '}' || first === ']') depth--;
    else if (first === '"' && depth === 1) {
      if (previous === ':' && key === '$schema') return scanner.getTokenValue();
      key = scanner.getTokenValue();
    }
    previous = first;
  }
  return undefined;
}
