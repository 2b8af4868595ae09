import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare } from '../../server/src/compare/comparison';
import { checkModule } from '../../server/src/hedge/check';
import { convert } from '../../server/src/hedge/convert/convert';
import { format } from '../../server/src/hedge/syntax/format/format';
import { parse } from '../../server/src/hedge/syntax/parser';
import { openDocumentType } from '../../server/src/project/open-type';
import { Budget } from '../../server/src/support/budget';
import { SchemaError } from '../../server/src/support/schema-error';
import { Source } from '../../server/src/support/source';
import { SchemaFiles } from '../../server/src/xml/schema-files';
import { hostOf, moduleOf } from '../helpers/check';
import { seeded } from '../helpers/random-types';
import { mutantOf, withoutHanging } from './mutations';
import { COMPACT, COMPACT_PART, DTD, DTD_PART, HEDGE, LIBRARY, REGEX, XSD } from './sources';

const BUDGET = { seconds: 0.5 };

function fuzz(sources, runs, examine) {
  const property = fc.property(mutantOf(sources), (text) => withoutHanging(() => examine(text)));
  fc.assert(property, seeded(runs));
}

function expectWithin(text, { line, column, endLine, endColumn }) {
  const lines = text.split(/\r\n?|\n/);
  expect(Math.min(line, column)).toBeGreaterThan(0);
  expect(endLine - line || endColumn - column).toBeGreaterThanOrEqual(0);
  expect(endColumn).toBeLessThanOrEqual(lines[endLine - 1].length + 1);
}

const checked = (text) => checkModule(moduleOf(text, { 'lib.hedge': LIBRARY }), BUDGET);
const formatted = (text) => format(parse(new Source('main.hedge', text)));
const syntaxErrors = (text) => moduleOf(text).diagnostics.filter(({ code }) => code === 'syntax');

/** Throws `SchemaError`. */
function schemaOf(name, text) {
  const host = hostOf({ [name]: text, 'part.ent': DTD_PART, 'part.rnc': COMPACT_PART });
  return openDocumentType([name], host, { files: new SchemaFiles(host) });
}

test('the sources that are mutated are sound', () => {
  expect(HEDGE.flatMap(syntaxErrors)).toEqual([]);
  expect(REGEX.map((regex) => checked(`type T = /${regex}/`).diagnostics)).toEqual([[], [], []]);
});

test.each([
  ['a.dtd', '<?\r\nxml?>', 3],
  ['a.xsd', '<a/>>', 6],
])('an error in %s at the end of a line stays within it', (name, text, endColumn) => {
  expect(() => schemaOf(name, text)).toThrow(
    expect.objectContaining({ location: expect.objectContaining({ endLine: 1, endColumn }) }),
  );
});

test('any .hedge text gets diagnostics within it, and formatting keeps its meaning', () => {
  fuzz(HEDGE, 300, (text) => {
    const before = checked(text);
    for (const { location, message } of before.diagnostics) {
      expectWithin(text, location);
      expect(message).not.toMatch(/undefined|\[object |NaN\b/);
    }
    const tidy = formatted(text);
    expect(formatted(tidy)).toBe(tidy);
    const verdicts = [before, checked(tidy)].map(({ assertions }) =>
      assertions.map(({ verdict }) => verdict),
    );
    if (!verdicts.flat().includes('unknown')) expect(verdicts[1]).toEqual(verdicts[0]);
  });
});

test('any regex is refused with a message, or obeys the laws of sets', () => {
  fuzz(REGEX, 300, (regex) => {
    if (/[/\r\n]/.test(regex)) return;
    const text = `type R = /${regex}/\ntype S = /(${regex})|z/\nassert R <: S\nassert S <: R | /z/`;
    const { diagnostics, assertions } = checked(text);
    for (const { location } of diagnostics) expectWithin(text, location);
    if (diagnostics.some(({ code }) => code === 'syntax' || code === 'bad-pattern')) return;
    expect(assertions.map(({ verdict }) => verdict)).toEqual([
      expect.stringMatching(/holds|unknown/),
      expect.stringMatching(/holds|unknown/),
    ]);
  });
});

test.each([
  ['a.dtd', DTD],
  ['a.rnc', COMPACT],
  ['a.xsd', XSD],
])('any %s is refused with a place, or can be compared and converted', (name, sources) => {
  let imported = 0;
  fuzz(sources, 400, (text) => {
    let mutant;
    try {
      mutant = schemaOf(name, text);
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      expect(error.location).toBeDefined();
      if (error.location.path === name) expectWithin(text, error.location);
      return;
    }
    imported++;
    const against = (other) => compare(mutant, schemaOf(name, other), 'backward', new Budget(BUDGET));
    expect(against(text).verdict).not.toBe('fails');
    for (const { verdict, breaks } of sources.map(against))
      expect(breaks.length > 0).toBe(verdict === 'fails');
    expect(syntaxErrors(convert(mutant.schema).text)).toEqual([]);
  });
  expect(imported).toBeGreaterThan(20);
});
