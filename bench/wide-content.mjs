// Generated pairs of schemas with one wide content model. Each maker takes a scale, 1 or 10. The new schema always
// takes more than the old one, so the verdict is `holds`, and no test for equal files can give it.
import { times } from './projects.mjs';

function pair(extension, was, now) {
  const [oldName, newName] = [`old.${extension}`, `new.${extension}`];
  return { files: { [oldName]: was, [newName]: now }, old: oldName, new: newName, verdict: 'holds' };
}

/** The child in the middle has the given type. */
function xsd(compositor, count, type) {
  const children = times(
    count,
    (n) => `<xs:element name="e${n}" type="xs:${n === count >> 1 ? type : 'string'}" minOccurs="0"/>`,
  );
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:element name="r"><xs:complexType><xs:${compositor}>
${children.join('\n')}
</xs:${compositor}></xs:complexType></xs:element>
</xs:schema>`;
}

function repeatedInterleave(count, type) {
  const members = times(count, (n) => `element e${n} { xsd:${n === count >> 1 ? type : 'string'} }?`);
  return `start = element r { (${members.join(' &\n')})* }`;
}

const widened = (extension, write) => pair(extension, write('int'), write('long'));

export const WIDE_CONTENT = {
  'A sequence of 500 optional children': (scale) =>
    widened('xsd', (type) => xsd('sequence', 500 * scale, type)),
  'An `xs:all` of 50 optional children': (scale) => widened('xsd', (type) => xsd('all', 50 * scale, type)),
  'A repeated interleave of 40 optional children': (scale) =>
    widened('rnc', (type) => repeatedInterleave(40 * scale, type)),
};
