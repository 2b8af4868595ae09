import { expect, test } from 'vitest';
import { documentTypeOf, validatorOf } from '../../documents/helpers';
import { instance, xsd } from './helpers';

function constraint(kind, selector, fields, attributes = `name="${kind}"`) {
  const parts = fields.map((field) => `<xs:field xpath="${field}"/>`).join('');
  return `<xs:${kind} ${attributes}><xs:selector xpath="${selector}"/>${parts}</xs:${kind}>`;
}

/** An `r` holds `box`, `item` and `n` elements, and so do the first two. */
function errorsWith(onRoot, onBox = '') {
  const schema = xsd(`
    <xs:element name="r" type="T">${onRoot}</xs:element>
    <xs:complexType name="T">
      <xs:choice minOccurs="0" maxOccurs="unbounded">
        <xs:element name="box" type="T">${onBox}</xs:element>
        <xs:element name="item" type="T"/>
        <xs:element name="n" type="xs:decimal" default="7" nillable="true"/>
      </xs:choice>
      <xs:attribute name="id" type="xs:int"/><xs:attribute name="to" type="xs:decimal"/>
      <xs:attribute name="text" type="xs:string"/><xs:attribute name="size" type="xs:int" default="1"/>
    </xs:complexType>`);
  const validate = validatorOf(documentTypeOf({ 'main.xsd': schema }));
  return (body) => validate(instance(`<r>${body}</r>`)).errors.map(({ message }) => message);
}

const keyref = (field) => constraint('keyref', 'item', [field], 'name="ref" refer="key"');

test('unique compares values, and skips elements without one', () => {
  const errors = errorsWith(constraint('unique', './/item', ['@id']));
  expect(errors('<item id="1"/><item id="2"/><item/><item/>')).toEqual([]);
  expect(errors('<item id="1"/><box><item id="+01"/></box>')).toEqual([
    'The value `+01` is used again, which the unique constraint `unique` forbids. The first is on line 1.',
  ]);
});

test('a default is a value, and a nil element has none', () => {
  expect(errorsWith(constraint('unique', 'item', ['@size']))('<item/><item size="1"/>')).toHaveLength(1);
  const errors = errorsWith(constraint('unique', 'n', ['.']));
  expect(errors('<n/><n>7.0</n>')).toHaveLength(1);
  expect(errors('<n xsi:nil="true"/><n xsi:nil="true"/>')).toEqual([]);
});

test('a key needs each field exactly once, and its fields count together', () => {
  const errors = errorsWith(constraint('key', 'item', ['@id', '@to | box/@to']));
  expect(errors('<item id="1" to="1"/><item id="1"><box to="2"/></item>')).toEqual([]);
  expect(errors('<item to="1"/>')).toEqual(['This element has no `@id`, which the key `key` needs.']);
  expect(errors('<item id="1" to="1"><box to="2"/></item>')[0]).toContain('2 values for `@to | box/@to`');
});

test('a field cannot be an element that may hold elements', () => {
  expect(errorsWith(constraint('unique', '.', ['item']))('<item/>')[0]).toContain('must allow only text');
});

test('a keyref may come before its key, and must agree in type', () => {
  const key = constraint('key', 'box', ['@id']);
  expect(errorsWith(key + keyref('@to'))('<item to="1.0"/><box id="1"/>')).toEqual([]);
  expect(errorsWith(key + keyref('@text'))('<item text="1"/><box id="1"/>')).toEqual([
    'This element refers to `1` by the keyref `ref`, but the key `key` has no such value here.',
  ]);
});

test('keys rise from inner elements, unless two of them give the same', () => {
  const errors = errorsWith(keyref('@to'), constraint('key', 'item', ['@id']));
  const box = '<box><item id="1"/></box>';
  expect(errors(`${box}${box}`)).toEqual([]);
  expect(errors(`<box>${box}</box><item to="1"/>`)).toEqual([]);
  expect(errors(`${box}${box}<item to="1"/>`)).toHaveLength(1);
});
