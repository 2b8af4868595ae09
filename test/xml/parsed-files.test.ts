import { expect, test } from 'vitest';
import { loadSchema } from '../../server/src/schemas/load';
import { ParsedFiles } from '../../server/src/xml/parsed-files';
import { SchemaFiles } from '../../server/src/xml/schema-files';

const xsd = (body, settings = '') =>
  `<schema xmlns="http://www.w3.org/2001/XMLSchema" ${settings}>${body}</schema>`;

function loader(capacity?) {
  const earlier = new ParsedFiles(capacity);
  return (texts, main = Object.keys(texts)[0]) => {
    const host = { read: (path) => texts[path], resolve: (_, relative) => relative };
    return loadSchema([main], { files: new SchemaFiles(host, [], earlier) });
  };
}

const MAIN = xsd('<include schemaLocation="part.xsd"/><element name="main"/>');
const withPart = (name) => ({ 'main.xsd': MAIN, 'part.xsd': xsd(`<element name="${name}"/>`) });
const declarationOfMain = (schema) => schema.elements.get('main').extent;

test('only the file that changed is parsed again', () => {
  const load = loader();
  const [before, after] = [load(withPart('a')), load(withPart('b'))];
  expect([...before.elements.keys()]).toEqual(['a', 'main']);
  expect([...after.elements.keys()]).toEqual(['b', 'main']);
  expect(declarationOfMain(after)).toBe(declarationOfMain(before));
});

test('files beyond the capacity are dropped', () => {
  const load = loader(MAIN.length);
  expect(declarationOfMain(load(withPart('a')))).not.toBe(declarationOfMain(load(withPart('a'))));
});

test('what a file leaves out is noted at each load', () => {
  const load = loader();
  const texts = { 'a.xsd': xsd('<element name="a"><complexType><assert test="b"/></complexType></element>') };
  for (const { ruleNotes } of [load(texts), load(texts)])
    expect(ruleNotes.map(({ message }) => message)).toEqual(['assert "b"']);
});

test('a file without a namespace takes that of each file that includes it', () => {
  const load = loader();
  const include = '<include schemaLocation="part.xsd"/>';
  const texts = {
    'a.xsd': xsd(`${include}<import namespace="b" schemaLocation="b.xsd"/>`, 'targetNamespace="a"'),
    'b.xsd': xsd(include, 'targetNamespace="b"'),
    'part.xsd': xsd('<element name="e"/>'),
  };
  const names = (main) => [...load(texts, main).elements.keys()].sort();
  expect(['a.xsd', 'b.xsd', 'part.xsd', 'a.xsd'].map(names)).toEqual([
    ['<a>e', '<b>e'],
    ['<b>e'],
    ['e'],
    ['<a>e', '<b>e'],
  ]);
});

test('a change to the entities of an unchanged file is seen', () => {
  const load = loader();
  const main = `<!DOCTYPE schema SYSTEM "names.ent">${xsd('<element name="&name;"/>')}`;
  const names = (name) => [
    ...load({ 'a.xsd': main, 'names.ent': `<!ENTITY name "${name}">` }).elements.keys(),
  ];
  expect(['a', 'b'].flatMap(names)).toEqual(['a', 'b']);
});

test('a RELAX NG file that is kept can be overridden in another way', () => {
  const load = loader();
  const part = 'start = Root\nRoot = element a { empty }';
  const names = (main) => [...load({ 'a.rnc': main, 'part.rnc': part }).elements.keys()];
  expect(names('include "part.rnc" { Root = element b { empty } }')).toEqual(['b']);
  expect(names('include "part.rnc"')).toEqual(['a']);
});
