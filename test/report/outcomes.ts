import { join } from 'node:path';
import { compare } from '../../server/src/project/operations/compare';
import { localEnvironment } from '../../server/src/system/environment';
import { folderWith } from '../cli/harness';

const xsd = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n${body}\n</xs:schema>`;

export const names = (count) => Array.from({ length: count }, (_, i) => `e${i}`);

/** Compares the first two files, by their absolute paths. `accepted` has reasons by id. */
export async function outcomeOf(files, { accepted = {}, ...options } = {}) {
  const folder = folderWith(files);
  const [was, now] = Object.keys(files).map((name) => join(folder, name));
  const question = { diagrams: true, ...options };
  const compared = await compare({ old: was, new: now }, question, localEnvironment(folder));
  const breaks = compared.breaks.map((found) => ({ ...found, accepted: accepted[found.id] }));
  return {
    verdict: compared.verdict,
    isProject: false,
    schemas: [{ ...compared, breaks, path: now }],
    folder,
  };
}

const order = ({ most, gift, use, derived }) =>
  xsd(`<xs:element name="order">
  <xs:complexType>
    <xs:sequence>
      <xs:element name="customer" type="Party"/>
      <xs:element name="item" type="xs:string" maxOccurs="${most}"/>
      <xs:choice minOccurs="0">
        <xs:element name="coupon" type="xs:string"/>${gift}
      </xs:choice>
    </xs:sequence>
    <xs:attribute name="currency" type="xs:string" use="${use}"/>
  </xs:complexType>
</xs:element>
<xs:complexType name="Party"/>${derived}`);

/** Three ordinary breaks, and one that needs an `xsi:type`. */
export const ORDERS = {
  'v1.xsd': order({
    most: 'unbounded',
    gift: '\n        <xs:element name="gift" type="xs:string"/>',
    use: 'optional',
    derived:
      '<xs:complexType name="Firm"><xs:complexContent><xs:extension base="Party"/></xs:complexContent></xs:complexType>',
  }),
  'v2.xsd': order({ most: 3, gift: '', use: 'required', derived: '' }),
};

export const HOSTILE = `</pre></script><img src=x onerror=alert(1)> ]]> \`\`\` [a](b) @all **b** {0} \u202e\u009b`;

/** A hostile value, in files with hostile names. */
const HOSTILE_FILES = {
  'old <b>&"\x1b.rnc': `start = element r { attribute a { "ok" | '${HOSTILE}' } }`,
  'new `x` [a](b) 100%\n.rnc': 'start = element r { attribute a { "ok" } }',
};

export async function hostileOutcome(accepted?: string) {
  const outcome = await outcomeOf(HOSTILE_FILES);
  outcome.schemas[0].breaks[0].accepted = accepted;
  return outcome;
}

/** An element that loses all of its `count` optional children. */
export function manyBreaks(count) {
  const declarations = names(count).map((name) => `<!ELEMENT ${name} EMPTY>`);
  const dtd = (content) => [`<!ELEMENT r ${content}>`, ...declarations].join('\n');
  return outcomeOf({ 'v1.dtd': dtd(`(${names(count).join('|')})?`), 'v2.dtd': dtd('EMPTY') }, { root: 'r' });
}

export const EVERY_OPERATOR = `type Name = string
type All = doc[@id[int], Name{2,5}, (a[] ~ b[]), (item & *[any]), (string - "no"), (() | none | c[]+), list(int*)]
  | xml(p[/[a-z]+/]) | t[$h?]{$h*} | u[$k]{$k = 1} | ((a[], b[]) after a[])
`;
