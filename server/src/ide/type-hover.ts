import type { Example } from '../explain/explanation';
import { smallestExample } from '../hedge/describe';
import { signatureOf } from '../hedge/names/generic';
import type { Binding } from '../hedge/names/names';
import type { Definition } from '../model/definition';
import { Budget, LimitExceeded } from '../support/budget';
import { type Block, withCode } from './markup';

/** The example is found on the thread that answers the editor, so it must come quickly or not at all. */
const EXAMPLE_SECONDS = 0.03;
const MAX_LINES = 16;
const MAX_LENGTH = 1500;

/** What a name stands for. */
export function describeBinding(binding: Binding): Block[] {
  switch (binding.kind) {
    case 'type':
      return describeDefinition(binding.definition);
    case 'primitive':
      return [
        code(`primitive ${binding.place.source.slice(binding.place)}`),
        paragraph('A letter: one atom, different from every other.'),
      ];
    case 'parameter':
      return [
        code(binding.place.source.slice(binding.place)),
        paragraph(`A parameter of \`${signatureOf(binding.generic)}\`: the type that each use gives for it.`),
      ];
    case 'builtin':
      return [code(binding.name), paragraph(builtinMeaning(binding.name))];
  }
}

function builtinMeaning(name: string): string {
  if (name === 'any') return 'Any value, attributes included.';
  if (name === 'item') return 'Any one item: an element, an object, an array, an atom or a hole.';
  if (name === 'json') return 'Any JSON value: an object, an array, a string, a number, a boolean or `null`.';
  if (name === 'null') return "JSON's null: one atom, different from every other.";
  return 'A built-in datatype of XML Schema. Each of its values is one atom.';
}

function describeDefinition(definition: Definition): Block[] {
  const { extent, doc } = definition;
  const text = abridge(extent.source.slice(extent));
  const blocks: Block[] = [definition.json ? { kind: 'code', language: 'json', text } : code(text)];
  if (doc) blocks.push({ kind: 'doc-comment', text: doc });
  const example = quickExample(definition);
  if (example) blocks.push(paragraph('A smallest example:'), { kind: 'code', ...example });
  return blocks;
}

function quickExample(definition: Definition): Example | undefined {
  try {
    return smallestExample(definition, new Budget({ seconds: EXAMPLE_SECONDS }));
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

function abridge(text: string): string {
  const whole = text.replace(/\r\n?/g, '\n');
  const head = whole
    .slice(0, MAX_LENGTH)
    .replace(/\p{Cs}$/u, '')
    .split('\n', MAX_LINES)
    .join('\n');
  return head === whole ? whole : `${head} …`;
}

function code(text: string): Block {
  return { kind: 'code', language: 'hedge', text };
}

function paragraph(text: string): Block {
  return { kind: 'paragraph', sentence: withCode(text) };
}
