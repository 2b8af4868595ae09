import { describe, expect, test } from 'vitest';
import { extractType } from '../../server/src/ide/extract-type';
import { inlineType } from '../../server/src/ide/inline-type';
import { edited, projectWith } from './helpers';

/** The selection stands between « and ». */
function extracted(marked) {
  const { files, module } = projectWith(marked.replace(/[«»]/g, ''));
  const fix = extractType(module, { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 });
  return fix && edited(files, fix.edits)['main.hedge'];
}

function inlined(marked, others = {}) {
  const { files, project, module, offset } = projectWith(marked, others);
  const fix = inlineType(project, module, offset);
  return fix && edited(files, fix.edits);
}

describe('extract type', () => {
  test.each([
    ['type A = a[«line-item[int]»*]', 'type LineItem = line-item[int]\ntype A = a[LineItem*]'],
    ['type A = a[],« b[] /* c */, c[], »d[]', 'type NewType = b[] /* c */, c[]\ntype A = a[], NewType, d[]'],
    ['assert «(a[] | b[])»-b[] <: any', 'type NewType = a[] | b[]\nassert NewType -b[] <: any'],
    ['type A = «a[]» | A2', 'type A3 = a[]\ntype A = A3 | A2'],
    ['type T = () | «a[], T»', 'type NewType = a[], T\ntype T = () | NewType'],
    [
      '// Top\r\n\r\n// On A\r\n/// Doc\r\ntype A = «b[]»?',
      '// Top\r\n\r\ntype B = b[]\r\n// On A\r\n/// Doc\r\ntype A = B?',
    ],
  ])('%j', (before, after) => expect(extracted(before)).toBe(after));

  test.each([
    'type A = a[], «b[] | c[]»',
    'type A = any - «b[] - c[]»',
    'type A = «a[b»[]]',
    'type A = xml(any) & «a[int] & a[string]»',
    'type A = r[«xml(x[]), int», int]',
    'type A = xml(«*[any]» - b[any])',
    'type A = int(min = «3»)',
    'type A = «a[]», , ]',
    'type L<T> = nil[] | «cons[T]»',
  ])('is not offered for %j', (marked) => expect(extracted(marked)).toBeUndefined());
});

describe('inline type', () => {
  test.each([
    ['a[] | b[]', '‸N, c[]', '(a[] | b[]), c[]'],
    ['a[] | b[]', 'c[‸N]', 'c[a[] | b[]]'],
    ['a[], b[]', '‸N | c[]', 'a[], b[] | c[]'],
    ['a[], b[]', '‸N*', '(a[], b[])*'],
    ['a[int] & a[string]', 'xml(any) & ‸N', 'xml(any) & (a[int] & a[string])'],
    ['a[]+', '‸N?', '(a[]+)?'],
    ['any - b[]', 'any - ‸N', 'any - (any - b[])'],
    ['| a[] | b[]', 'c[] | ‸N', 'c[] | a[] | b[]'],
    ['$x, $x', '‸N{$x = a[]}', '($x, $x){$x = a[]}'],
    ['3', '(int)-‸N', '(int)- 3'],
    ['a[] // first\n  | b[]', '‸N?', '(a[] // first\n  | b[])?'],
    ['n[N?]', '‸N', 'n[N?]'],
  ])('%j in %j', (body, use, after) => {
    expect(inlined(`type N = ${body}\ntype U = ${use}`)['main.hedge']).toBe(
      `type N = ${body}\ntype U = ${after}`,
    );
  });

  test('from its declaration reaches other files, respells names and keeps comments', () => {
    const after = inlined('type B = b[]\n/// Doc\ntype ‸N = /* why */ B, int\ntype U = N*', {
      'user.hedge': 'import "main.hedge" as m\ntype B = c[]\ntype int = m::N | B',
    });
    expect(after).toEqual({
      'main.hedge': 'type B = b[]\n// Doc\n/* why */\ntype U = (B, int)*',
      'user.hedge': 'import "main.hedge" as m\ntype B = c[]\ntype int = m::B, xs:int | B',
    });
  });

  test.each([
    ['a recursive type', 'type ‸N = n[N?]\ntype U = N', ''],
    ['another default namespace', 'import "l.hedge" as l\ntype U = l::‸N', 'namespace = "u"\ntype N = n[]'],
    [
      'a file that is not imported',
      'import "l.hedge" as l\ntype U = l::‸N',
      'import "k.hedge" as k\ntype N = k::K',
    ],
    ['a name that a parameter would capture', 'type T = t[]\ntype N = T\ntype L<T> = l[T, ‸N]', ''],
    ['a type with parameters', 'type L<T> = l[T]\ntype U = ‸L<int>', ''],
  ])('is not offered for %s', (_, marked, library) => {
    expect(inlined(marked, { 'l.hedge': library, 'k.hedge': 'type K = k[]' })).toBeUndefined();
  });
});
