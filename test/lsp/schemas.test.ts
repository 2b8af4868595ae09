import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith } from '../cli/harness';
import { startServer } from './client';

const xsd = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n${body}\n</xs:schema>`;
const rng = (body) => `<grammar xmlns="http://relaxng.org/ns/structure/1.0">\n${body}\n</grammar>`;

/** A schema that only includes `part`, which declares `a` with these optional attributes on its second line. */
const FORMATS = {
  dtd: {
    main: '<!ENTITY % part SYSTEM "part.dtd">%part;',
    part: (names) =>
      `\n<!ELEMENT a EMPTY><!ATTLIST a ${names.map((name) => `${name} CDATA #IMPLIED`).join(' ')}>`,
  },
  xsd: {
    main: xsd('<xs:include schemaLocation="part.xsd"/>'),
    part: (names) =>
      xsd(
        `<xs:element name="a"><xs:complexType>${names.map((name) => `<xs:attribute name="${name}"/>`).join('')}</xs:complexType></xs:element>`,
      ),
  },
  rng: {
    main: rng('<include href="part.rng"/><start><ref name="a"/></start>'),
    part: (names) =>
      rng(
        `<define name="a"><element name="a">${names.map((name) => `<optional><attribute name="${name}"/></optional>`).join('')}</element></define>`,
      ),
  },
  rnc: {
    main: 'include "part.rnc"\nstart = a',
    part: (names) => `\na = element a { ${names.map((name) => `attribute ${name} { text }?`).join(', ')} }`,
  },
};

test.each(Object.entries(FORMATS))('the editor follows a %s into what it includes', async (kind, format) => {
  const part = `part.${kind}`;
  const folder = folderWith({ [`v1.${kind}`]: format.main, [part]: format.part(['x', 'y', 'z']) });
  const [uri, partUri] = ['a.hedge', part].map((name) => pathToFileURL(join(folder, name)).href);
  const server = await startServer();
  await server.open(`import "v1.${kind}" as v1\nassert v1::a <: a[@x[string]?]`, uri);
  const inPart = { uri: partUri, range: { start: { line: 1 } } };

  const [failure] = await server.shows(['assertion-failed'], uri);
  expect(failure.relatedInformation[0].location).toMatchObject(inPart);
  expect(await server.hover(1, 1, uri)).toContain('1 other break');

  const at = { textDocument: { uri }, position: { line: 1, character: 11 } };
  const items = await server.connection.sendRequest('textDocument/completion', at);
  expect(items.map(({ label }) => label)).toContain('a');
  const targets = await server.connection.sendRequest('textDocument/definition', at);
  expect([targets].flat()).toMatchObject([inPart]);

  writeFileSync(join(folder, part), format.part(['x']));
  await server.shows([], uri);
  expect((await server.lenses(uri))[0].title).toContain('holds');
});
