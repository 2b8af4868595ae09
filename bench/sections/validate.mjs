import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../files.mjs';
import { timeValidate, wrong } from '../hedgecheck.mjs';
import { isInstalled, time } from '../measure.mjs';
import { settings } from '../settings.mjs';
import { cost, heading, meets, paragraph, ratio, table } from '../tables.mjs';

const TIMES_XMLLINT = 3;
const MOST_MEGABYTES = 200;
const OPTIONS = { timeout: 120 };
const ORDERS_PER_WRITE = 1000;

const DTD = `<!ELEMENT orders (order*)>
<!ELEMENT order (customer, date, line+, note?)>
<!ATTLIST order number NMTOKEN #REQUIRED status (open | paid | sent) "open">
<!ELEMENT customer (#PCDATA)>
<!ELEMENT date (#PCDATA)>
<!ELEMENT line (product, quantity, price)>
<!ATTLIST line sku CDATA #REQUIRED>
<!ELEMENT product (#PCDATA)>
<!ELEMENT quantity (#PCDATA)>
<!ELEMENT price (#PCDATA)>
<!ELEMENT note (#PCDATA | em)*>
<!ELEMENT em (#PCDATA)>
`;

const XSD = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="orders"><xs:complexType><xs:sequence>
    <xs:element name="order" type="Order" minOccurs="0" maxOccurs="unbounded"/>
  </xs:sequence></xs:complexType></xs:element>
  <xs:complexType name="Order">
    <xs:sequence>
      <xs:element name="customer" type="xs:string"/>
      <xs:element name="date" type="xs:date"/>
      <xs:element name="line" type="Line" maxOccurs="unbounded"/>
      <xs:element name="note" type="Note" minOccurs="0"/>
    </xs:sequence>
    <xs:attribute name="number" type="xs:int" use="required"/>
    <xs:attribute name="status"><xs:simpleType><xs:restriction base="xs:token">
      <xs:enumeration value="open"/><xs:enumeration value="paid"/><xs:enumeration value="sent"/>
    </xs:restriction></xs:simpleType></xs:attribute>
  </xs:complexType>
  <xs:complexType name="Line">
    <xs:sequence>
      <xs:element name="product" type="xs:string"/>
      <xs:element name="quantity" type="xs:positiveInteger"/>
      <xs:element name="price" type="xs:decimal"/>
    </xs:sequence>
    <xs:attribute name="sku" use="required"><xs:simpleType><xs:restriction base="xs:string">
      <xs:pattern value="[A-Z]{2}-[0-9]+"/>
    </xs:restriction></xs:simpleType></xs:attribute>
  </xs:complexType>
  <xs:complexType name="Note" mixed="true"><xs:sequence>
    <xs:element name="em" type="xs:string" minOccurs="0" maxOccurs="unbounded"/>
  </xs:sequence></xs:complexType>
</xs:schema>
`;

/** The values vary, so that no validator can live on remembered answers. */
function order(number) {
  const line = (_, index) =>
    `    <line sku="AB-${number * 7 + index}"><product>Crème brûlée, batch ${number % 977}</product>` +
    `<quantity>${1 + ((number + index) % 40)}</quantity><price>${((number * 37 + index) % 99_991) / 100}</price></line>\n`;
  const date = new Date((number % 20_000) * 86_400_000).toISOString().slice(0, 10);
  return (
    `  <order number="${number}" status="${['open', 'paid', 'sent'][number % 3]}">\n` +
    `    <customer>Customer ${number} &amp; partners</customer>\n    <date>${date}</date>\n` +
    Array.from({ length: 1 + (number % 4) }, line).join('') +
    (number % 2 ? `    <note>Leave it at door ${number % 89}, and <em>ring twice</em>.</note>\n` : '') +
    '  </order>\n'
  );
}

function writeOrders(path) {
  appendFileSync(path, '<!DOCTYPE orders SYSTEM "orders.dtd">\n<orders>\n');
  for (let bytes = 0, number = 0; bytes < settings.megabytes * 2 ** 20;) {
    const batch = Buffer.from(Array.from({ length: ORDERS_PER_WRITE }, () => order(number++)).join(''));
    appendFileSync(path, batch);
    bytes += batch.length;
  }
  appendFileSync(path, '</orders>\n');
}

export async function run() {
  heading(`Validating a document of ${settings.megabytes} MB`);
  const hasXmllint = isInstalled('xmllint');
  if (!hasXmllint) paragraph('Skipped: xmllint, which is not installed.');
  const folder = folderWith({ 'orders.dtd': DTD, 'orders.xsd': XSD });
  const [dtd, xsd, document] = ['dtd', 'xsd', 'xml'].map((ending) => join(folder, `orders.${ending}`));
  writeOrders(document);
  const schemas = [
    { title: 'DTD', schema: dtd, flags: ['--valid'] },
    { title: 'XSD', schema: xsd, flags: ['--schema', xsd] },
  ];
  const judge = ({ status }) => (status === 0 ? undefined : wrong(`exit ${status}`));
  const columns = ['Schema', 'hedgecheck', '`xmllint --stream`', 'Ratio', 'Target', 'Met'];
  await table(columns, schemas, async ({ title, schema, flags }) => {
    const ours = await timeValidate(schema, document, OPTIONS);
    const theirs = hasXmllint
      ? await time('xmllint', ['--stream', '--noout', '--nonet', ...flags, document], judge, OPTIONS)
      : { problem: 'skipped' };
    const met = meets(ours, { seconds: TIMES_XMLLINT * theirs.seconds, megabytes: MOST_MEGABYTES });
    return [
      title,
      cost(ours),
      cost(theirs),
      ratio(ours, theirs),
      `${TIMES_XMLLINT}×, ${MOST_MEGABYTES} MB`,
      theirs.problem ? '–' : met ? 'yes' : '**no**',
    ];
  });
  rmSync(document);
}
