// Generated projects. Each maker takes a scale, 1 or 10, and gives files and the number of their assertions,
// all of which hold.
const TYPES = 800;
const ASSERTIONS = 100;
const FILES = 100;

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const lines = (count, make) => `${times(count, make).join('\n')}\n`;

/** A tree whose leaves lead back to its upper half, so that every node reaches every other. */
const childrenOf = (index, count) => [1, 2].map((side) => (2 * index + side) % count);

/** Two versions of one connected schema. Each new element allows more than the old one. */
function versions(types) {
  const count = types / 2;
  const version = (prefix, extra) =>
    lines(count, (index) => {
      const children = childrenOf(index, count).map((child) => prefix + child);
      return `type ${prefix}${index} = e${index}[@id[int]?, title[string], (${children.join(' | ')})*${extra}]`;
    });
  return version('Old', '') + version('New', ', note[string]?');
}

function dtd(count) {
  return lines(count, (index) => {
    const children = childrenOf(index, count).map((child) => `e${child}`);
    return `<!ELEMENT e${index} (${children.join(' | ')})*>\n<!ATTLIST e${index} role CDATA #IMPLIED>`;
  });
}

/** It is about one part of a schema, and can be decided without looking inside that part. */
const aboutOnePart = (type) => `assert list[${type}+] <: list[${type}*, end[]?]`;

function oneFile(text, assertions, assertionAt) {
  return { files: { 'main.hedge': text + lines(assertions, assertionAt) }, assertions };
}

function manyFiles(count, textAt, others = {}) {
  const files = Object.fromEntries(times(count, (index) => [`part${index}.hedge`, `${textAt(index)}\n`]));
  return { files: { ...files, ...others }, assertions: count };
}

export const PROJECTS = {
  '800 types, one assertion about them all': (scale) =>
    oneFile(versions(TYPES * scale), 1, () => 'assert Old0 <: New0'),

  '100 assertions, each with its own types': (scale) =>
    oneFile(
      '',
      ASSERTIONS * scale,
      (n) =>
        `type Old${n} = e${n}[title[string], Old${n}*]\ntype New${n} = e${n}[title[string]?, New${n}*]\n` +
        `assert Old${n} <: New${n}`,
    ),

  '100 assertions, each using a part of 800 connected types': (scale) =>
    oneFile(versions(TYPES * scale), ASSERTIONS * scale, (n) => aboutOnePart(`Old${n}`)),

  '100 assertions, each comparing versions of a part of 800 connected types': (scale) =>
    oneFile(versions(TYPES * scale), ASSERTIONS * scale, (n) => `assert Old${n} <: New${n}`),

  '100 files, each importing the two before it': (scale) =>
    manyFiles(FILES * scale, (n) =>
      n < 2
        ? `type Part = leaf[string]\n${aboutOnePart('Part')}`
        : `import "part${n - 1}.hedge" as a\nimport "part${n - 2}.hedge" as b\n` +
          `type Part = e${n}[title[string], (a::Part | b::Part)*]\n${aboutOnePart('Part')}`,
    ),

  '100 files importing one file of 800 types': (scale) =>
    manyFiles(FILES * scale, (n) => `import "schema.hedge" as s\n${aboutOnePart(`s::Old${n}`)}`, {
      'schema.hedge': versions(TYPES * scale),
    }),

  '100 files importing one DTD of 800 elements': (scale) =>
    manyFiles(FILES * scale, (n) => `import "schema.dtd" as s\n${aboutOnePart(`s::e${n}`)}`, {
      'schema.dtd': dtd(TYPES * scale),
    }),
};
