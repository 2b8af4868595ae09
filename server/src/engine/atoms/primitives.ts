import { cached } from '../../support/collections';
import type { PrimitiveName } from './atom';
import { decimalPrimitive } from './decimal';
import { durationPrimitive } from './duration';
import { floatingPrimitive } from './floating';
import {
  ALL_STRINGS,
  ANY_CHAR,
  both,
  concat,
  either,
  type Language,
  literal,
  repeat,
  satisfying,
  without,
} from './language';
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

/** Regular, but validation counts: an automaton would need a state for each digit of a large attachment. */
function base64Length(min: number, max: number): Language {
  const [fewest, most] = [min, max].map((bytes) => Math.ceil((4 * bytes) / 3));
  const exact = concat([repeat(regex('[^= ] ?'), fewest, most), regex('[= ]*')]);
  return satisfying({
    key: `base64 ${min} ${max}`,
    holds(text) {
      const digits = text.replace(/[= ]/g, '').length;
      return fewest <= digits && digits <= most;
    },
    bounds: () => ({ lower: exact, upper: exact }),
  });
}

function base64Primitive(): Primitive {
  const spellings = (gap: string): string => {
    const digit = `([A-Za-z0-9+/]${gap})`;
    return `(${digit}{4})*(${digit}{2}[AEIMQUYcgkosw048]${gap}=|${digit}[AQgw]${gap}=${gap}=)?`;
  };
  return {
    description: 'Base64 data such as aGk=',
    examples: ['AAAA', 'AA=='],
    lexical: regex(spellings(' ?')),
    canonicalTexts: regex(spellings('')),
    canonical: (spelling) => spelling.replaceAll(' ', ''),
    equalTo: (value) => concat([...value].flatMap((digit) => [literal(digit), regex(' ?')])),
    measure: { unit: 'byte', between: base64Length },
  };
}

/** Eight groups, of which `::` stands for one or more and an IPv4 address for the last two. */
function ipv6Pattern(): string {
  const group = '[0-9A-Fa-f]{1,4}';
  const byte = '([01]?[0-9]?[0-9]|2[0-4][0-9]|25[0-5])';
  const lastTwo = `(${group}:${group}|${byte}(\\.${byte}){3})`;
  const shortened = Array.from({ length: 8 }, (_, before) => {
    const head = before === 0 ? '' : `${group}(:${group}){${before - 1}}`;
    const room = 7 - before;
    const tails = [
      '',
      ...(room >= 1 ? [group] : []),
      ...(room >= 2 ? [`(${group}:){0,${room - 2}}${lastTwo}`] : []),
    ];
    return `${head}::(${tails.join('|')})`;
  });
  return [`(${group}:){6}${lastTwo}`, ...shortened].join('|');
}

/** Validators escape what a URI cannot hold, so only the uses of `%`, `#`, `:` and brackets can be wrong. */
function uriPrimitive(): Primitive {
  const scheme = '[A-Za-z][A-Za-z0-9+.\\-]*:';
  const path = '[^?#\\[\\]]*';
  const bracketedHost = `//([^/?#@\\[\\]]*@)?\\[(${ipv6Pattern()})\\](:[0-9]*)?(/${path})?`;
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
