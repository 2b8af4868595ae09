// Files as people who know another type language would first write them. Each fault gets one error, which says what to write.
import { expect, test } from 'vitest';
import { run } from '../helpers/check';

test.each([
  [
    'TypeScript: declarations',
    `interface User {
  name: string
}
type Row = row[User, Color]
enum Color { Red, Green }
assert Row <: row[any]`,
    ['`type User = …`', '`type Color = "a" | "b"`'],
  ],
  [
    'TypeScript: imports',
    `import { Order, Line } from "./order.hedge"
import * as old from "./old.hedge"
type Batch = batch[Order*, Line]
assert old::Batch <: Batch`,
    ['import "FILE" as m', 'import "FILE" as m'],
  ],
  [
    'TypeScript: predeclared types',
    `type Name = name[string | undefined]
type Extra = extra[unknown]
type Big = big[bigint]`,
    ['Did you mean `()`?', 'Did you mean `any`?', 'Did you mean `integer`?'],
  ],
  [
    'TypeScript: members, arrays and regexes',
    `type Person = person[name?: string]
type Cells = (a[] | b[])[]
type Word = w[/abc/i]
type Line = l[/a.c/gs]`,
    ['`name[string]?`', 'write `*` after it', 'To ignore case', 'no flags'],
  ],
  [
    'RELAX NG: elements and attributes',
    `type Card = element card {
  attribute id { xsd:int },
  element name { text }
}
type Book = book[attribute id { xsd:int }, Card*]`,
    ['`card[…]`', '`@id[int]`'],
  ],
  [
    'RELAX NG: the head of a file',
    `default namespace = "urn:x"
type A = a[]
datatypes xsd = "http://www.w3.org/2001/XMLSchema-datatypes"
type B = b[]
include "common.rnc"`,
    ['`namespace = "URI"`', 'need no declaration', 'import "FILE" as m'],
  ],
  [
    'RELAX NG: patterns',
    `type P = p[mixed { b[]* }]
type Sizes = sizes[list { int+ }]
type Code = code[xsd:string { maxLength = "5" }]
type Gone = gone[notAllowed]`,
    ['`string* ~ …`', '`list(int+)`', '`string(maxLength = …)`', 'Did you mean `none`?'],
  ],
  [
    'RELAX NG: interleaving',
    `type Head = head[title[string]? & base[]?]
assert Head <: head[title[string]?, base[]?]`,
    ['write `~`'],
  ],
  [
    'XDuce: predeclared types',
    `type Entry = entry[name[String], Tel?]
type Tel = tel[Int]
type Rest = rest[Any]`,
    ['Did you mean `string`?', 'Did you mean `int`?', 'Did you mean `any`?'],
  ],
  [
    'XDuce: labels and comments',
    `(* An address book *)
type Other = ~[any]
type Heading = (h1|h2)[string]`,
    ['not `(* … *)`', '`*[…]`', '`h1[T] | h2[T]`'],
  ],
])('%s', (_, source, advice) => {
  expect(run(source).diagnostics.map(({ message }) => message)).toEqual(
    advice.map((text) => expect.stringContaining(text)),
  );
});
