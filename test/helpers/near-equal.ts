// Random schemas in pairs that differ in a few places, as two versions do. Each choice is drawn by the name of its
// place, so drawing one again leaves the rest of the schema as it was.
import { createHash } from 'node:crypto';

const fraction = (text) => createHash('md5').update(text).digest().readUInt32LE() / 2 ** 32;

/** Two versions of what `write` makes. About one choice in `rarity` is drawn anew for the second. */
export function nearEqual(write, seed, rarity = 25) {
  return [false, true].map((isEdited) =>
    write((place, options) => {
      const salt = isEdited && fraction(`edit ${seed} ${place}`) < 1 / rarity ? 'edited' : '';
      return options[Math.floor(fraction(`${salt} ${seed} ${place}`) * options.length)];
    }),
  );
}

const NAMES = ['a', 'b', 'c', 'd', 'e', 'f'];

/** Recursive `.hedge` types `T0` to `T3`, each with this prefix. */
export function hedgeTypes(pick, prefix, atoms = ['int', 'string', '"x"', 'integer']) {
  const type = (at, depth) => {
    const shape = pick(at, depth === 0 ? ['leaf'] : ['leaf', ',', ',', ',', '|', '|', '~', 'leaf']);
    const count = pick(`${at} count`, ['', '', '', '?', '?', '?', '*', '+', '{2}', '{0,2}']);
    if (shape !== 'leaf') {
      const parts = Array.from({ length: pick(`${at} n`, [2, 2, 3]) }, (_, i) =>
        type(`${at}.${i}`, depth - 1),
      );
      return `(${parts.join(` ${shape} `)})${count}`;
    }
    const name = pick(`${at} name`, [...NAMES, ...NAMES, 'g', 'h', 'i', 'j', '*']);
    const inner = pick(`${at} in`, ['', '', 0, 1, 2, 3, 1, 2, 'atom', 'any']);
    const content =
      inner === 'atom' ? pick(`${at} atom`, atoms) : typeof inner === 'number' ? `${prefix}${inner}` : inner;
    return `${name}[${content}]${count}`;
  };
  const attribute = (at, name) =>
    `@${name}[${pick(`${at} value`, atoms)}]${pick(`${at} use`, ['?', '?', ''])}`;
  const content = (at) => {
    const attributes = ['p', 'q'].flatMap((name) =>
      pick(`${at} has ${name}`, [true, false]) ? attribute(`${at} ${name}`, name) : [],
    );
    const more = pick(`${at} more`, [
      '',
      '',
      '',
      '',
      '',
      '@*[string]*',
      '(@r[int] | j[])',
      '(@r["x"], @s[int])?',
    ]);
    const body = type(at, 2);
    return [...attributes, more, pick(`${at} mixed`, [0, 0, 0, 0, 1]) ? `(${body} ~ string)` : body]
      .filter(Boolean)
      .join(', ');
  };
  const definition = (at) =>
    pick(`${at} or`, [0, 0, 0, 1]) ? `(${content(at)}) | (${content(`${at}'`)})` : content(at);
  return [0, 1, 2, 3].map((i) => `type ${prefix}${i} = ${definition(`T${i}`)}`).join('\n');
}

/** An XML Schema with recursion, derived and abstract types, a substitution group, wildcards, nil and defaults. */
export function xmlSchema(pick) {
  const simple = ['xs:string', 'xs:int', 'xs:integer', 'xs:token', 'Code'];
  const types = ['T0', 'T1', 'T2', 'T3', 'D0', 'D1'];
  const occurs = (at) =>
    pick(`${at} occurs`, [
      '',
      'minOccurs="0"',
      'minOccurs="0"',
      'minOccurs="0"',
      'minOccurs="0" maxOccurs="unbounded"',
      'maxOccurs="2"',
    ]);
  const particle = (at, owner, depth) => {
    const kind = pick(at, [
      'local',
      'local',
      'local',
      'ref',
      'ref',
      'any',
      'gone',
      ...(depth > 0 ? ['sequence', 'choice'] : []),
    ]);
    if (kind === 'gone') return '';
    if (kind === 'ref') return `<xs:element ref="${pick(`${at} ref`, ['g0', 'g1', 'g2'])}" ${occurs(at)}/>`;
    if (kind === 'any')
      return `<xs:any namespace="${pick(`${at} ns`, ['##any', '##other', '##local'])}" processContents="${pick(`${at} how`, ['lax', 'lax', 'skip', 'strict'])}" ${occurs(at)}/>`;
    if (kind !== 'local') return group(at, owner, kind, depth - 1, occurs(at));
    const name = owner.toLowerCase() + pick(`${at} name`, NAMES);
    const type = pick(`${name} type`, [...simple, ...types, '']);
    const extra = pick(`${at} extra`, [
      '',
      '',
      '',
      '',
      'nillable="true"',
      simple.includes(type) ? 'default="1"' : '',
    ]);
    return `<xs:element name="${name}" ${type && `type="${type}"`} ${extra} ${occurs(at)}/>`;
  };
  const group = (at, owner, kind, depth, count = '') =>
    `<xs:${kind} ${count}>${[0, 1, 2].map((i) => particle(`${at}.${i}`, owner, depth)).join('')}</xs:${kind}>`;
  const attributes = (owner) =>
    ['p', 'q']
      .map((name) => {
        const use = pick(`${owner} ${name}`, ['', 'optional', 'optional', 'required']);
        return (
          use &&
          `<xs:attribute name="${name}${owner}" type="${pick(`${owner} ${name} type`, simple)}" use="${use}"/>`
        );
      })
      .join('') + pick(`${owner} any`, ['', '', '', '', '<xs:anyAttribute processContents="lax"/>']);
  const all = (owner) =>
    `<xs:all>${NAMES.slice(0, 3)
      .map(
        (name) =>
          `<xs:element name="${name}" type="${pick(`${owner} ${name}`, [...simple, 'T0'])}" minOccurs="${pick(`${owner} ${name} min`, [0, 0, 1])}"/>`,
      )
      .join('')}</xs:all>`;
  const base = (name) => {
    const kind = pick(`${name} kind`, ['sequence', 'sequence', 'choice', ...(name > 'T1' ? ['all'] : [])]);
    const flag = pick(`${name} flag`, ['', '', '', '', name > 'T1' ? 'mixed="true"' : 'abstract="true"']);
    return `<xs:complexType name="${name}" ${flag}>${kind === 'all' ? all(name) : group(name, name, kind, 1)}${attributes(name)}</xs:complexType>`;
  };
  const derived = (name, bases) =>
    `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="${pick(`${name} base`, bases)}">${group(name, name, 'sequence', 0)}${attributes(name)}</xs:extension></xs:complexContent></xs:complexType>`;
  return [
    '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">',
    '<xs:element name="r" type="T0"/>',
    `<xs:element name="g0" ${pick('g0', ['', '', 'abstract="true"'])}/>`,
    `<xs:element name="g1" type="${pick('g1', types)}" ${pick('g1 head', ['', 'substitutionGroup="g0"'])}/>`,
    `<xs:element name="g2" type="${pick('g2', simple)}" ${pick('g2 head', ['', 'substitutionGroup="g0"'])}/>`,
    pick('g3', ['', '<xs:element name="g3" type="T2"/>']),
    pick('global', ['', '<xs:attribute name="z" type="xs:int"/>']),
    ...['T0', 'T1', 'T2', 'T3'].map(base),
    derived('D0', ['T0', 'T1']),
    derived('D1', ['T0', 'T1', 'D0']),
    pick('spare', ['', '<xs:simpleType name="Spare"><xs:restriction base="Code"/></xs:simpleType>']),
    `<xs:simpleType name="Code"><xs:restriction base="xs:token"><xs:maxLength value="${pick('Code', [2, 3])}"/></xs:restriction></xs:simpleType>`,
    '</xs:schema>',
  ].join('\n');
}
