import { cached } from '../support/collections';
import type { PrimitiveName } from './atom';
import { decimalPrimitive } from './decimal';
import { durationPrimitive } from './duration';
import { floatingPrimitive } from './floating';
import { ALL_STRINGS, ANY_CHAR, both, concat, either, literal, repeat, without } from './language';
import { CHARACTERS, type Primitive } from './primitive';
import { qnamePrimitive } from './qname';
import { regex } from './regex';
import { temporalPrimitive } from './temporal';
import { normalForms } from './whitespace';

function stringPrimitive(): Primitive {
  return {
    description: 'text',
    examples: ['a', 'b'],
    lexical: ALL_STRINGS,
    canonicalTexts: ALL_STRINGS,
    canonical: (spelling) => spelling,
    equalTo: literal,
    measure: CHARACTERS,
  };
}

function booleanPrimitive(): Primitive {
  return {
    description: '`true`, `false`, `1` or `0`',
    examples: ['true', 'false'],
    lexical: regex('true|false|1|0'),
    canonicalTexts: regex('true|false'),
    canonical: (spelling) => String(spelling === 'true' || spelling === '1'),
    equalTo: (value) => regex(value === 'true' ? 'true|1' : 'false|0'),
  };
}

function hexPrimitive(): Primitive {
  return {
    description: 'pairs of hexadecimal digits such as 0FB7',
    examples: ['00', '01'],
    lexical: regex('([0-9a-fA-F]{2})*'),
    canonicalTexts: regex('([0-9A-F]{2})*'),
    canonical: (spelling) => spelling.toUpperCase(),
    equalTo: (value) => concat(Array.from(value, (digit) => regex(`[${digit}${digit.toLowerCase()}]`))),
    measure: { unit: 'byte', between: (min, max) => repeat(ANY_CHAR, 2 * min, 2 * max) },
  };
}

function base64Primitive(): Primitive {
  const spellings = (gap: string): string => {
    const digit = `([A-Za-z0-9+/]${gap})`;
    return `(${digit}{4})*(${digit}{2}[AEIMQUYcgkosw048]${gap}=|${digit}[AQgw]${gap}=${gap}=)?`;
  };
  const digitsFor = (bytes: number): number => Math.ceil((4 * bytes) / 3);
  return {
    description: 'Base64 data such as aGk=',
    examples: ['AAAA', 'AA=='],
    lexical: regex(spellings(' ?')),
    canonicalTexts: regex(spellings('')),
    canonical: (spelling) => spelling.replaceAll(' ', ''),
    equalTo: (value) => concat([...value].flatMap((digit) => [literal(digit), regex(' ?')])),
    measure: {
      unit: 'byte',
      between: (min, max) =>
        concat([repeat(regex('[^= ] ?'), digitsFor(min), digitsFor(max)), regex('[= ]*')]),
    },
  };
}

/** Validators escape what a URI cannot hold, so only the uses of `%`, `#`, `:` and brackets can be wrong. */
function uriPrimitive(): Primitive {
  const scheme = '[A-Za-z][A-Za-z0-9+.\\-]*:';
  const path = '[^?#\\[\\]]*';
  const bracketedHost = `//([^/?#@\\[\\]]*@)?\\[[0-9A-Fa-f]*:[0-9A-Fa-f]*:[0-9A-Fa-f:.]*\\](:[0-9]*)?(/${path})?`;
  const ending = '(\\?[^#]*)?(#[^#]*)?';
  const shapes = either([
    regex(`(${scheme})?(${bracketedHost}|/${path})${ending}`),
    regex(`${scheme}[^/#][^#]*(#[^#]*)?`),
    regex(`[^:/?#\\[\\]]*(/${path})?${ending}`),
  ]);
  const lexical = both([without(shapes, regex(`(${scheme})?//`)), regex('([^%]|%[0-9A-Fa-f]{2})*')]);
  return {
    ...stringPrimitive(),
    description: 'a URI',
    lexical,
    canonicalTexts: both([lexical, normalForms('collapse')]),
  };
}

function make(name: PrimitiveName): Primitive {
  switch (name) {
    case 'string':
      return stringPrimitive();
    case 'boolean':
      return booleanPrimitive();
    case 'decimal':
      return decimalPrimitive();
    case 'float':
    case 'double':
      return floatingPrimitive(name);
    case 'duration':
      return durationPrimitive();
    case 'hexBinary':
      return hexPrimitive();
    case 'base64Binary':
      return base64Primitive();
    case 'anyURI':
      return uriPrimitive();
    case 'QName':
      return qnamePrimitive();
    case 'NOTATION':
      return primitive('QName');
    default:
      return temporalPrimitive(name);
  }
}

const made = new Map<PrimitiveName, Primitive>();

export function primitive(name: PrimitiveName): Primitive {
  return cached(made, name, () => make(name));
}
