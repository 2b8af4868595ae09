import { test } from 'vitest';
import { check } from '../helpers/check';

test('a datatype stands for its spellings', () => {
  check(`
    assert xml(n[int]) <: xml(n[string])
    assert n[" +01 "] <: xml(n[int])
    assert xml(n[string?]) == xml(n[string])
    assert xml(n[string]) <: xml(n[int]) // fails
    assert xml(n[@a[boolean]]) == xml(n[@a[/\\s*(true|false|0|1)\\s*/]])
    assert xml(n[@a[token]]) == xml(n[@a[string]])`);
});

test('blank text counts only where there is no element', () => {
  check(`
    assert n[" "] <: xml(n[a[]?])
    assert n[" ", a[], "\\n"] <: xml(n[a[]])
    assert n["\\n", a[]] <: xml(n[b[]]) // fails
    assert xml(n[]) <: n[""] // fails
    assert xml(n[""]) <: n[]
    assert xml(p[(string | b[])*]) == xml(p[string, (b[], string)*])`);
});

test('neighbouring atoms are a list', () => {
  check(`
    type Ints = int, Ints | ()
    assert n["1 2"] <: xml(n[int, int])
    assert n["12"] <: xml(n[int, int]) // fails
    assert xml(n[int+]) <: xml(n[list(decimal*)])
    assert xml(n[@a[Ints]]) == xml(n[@a[int*]])
    assert n["1 2", b[], "3"] <: xml(n[(int | b[])*])
    assert xml(n[string, string]) == xml(n[string])`);
});

test('a difference of values is not a difference of documents', () => {
  check(`
    assert xml(n[string - int]) == xml(n[string])
    assert n["1"] <: xml(n[string]) - xml(n[int]) // fails
    assert n["00"] <: xml(n[int - 0]) // fails
    assert n["1.0"] <: xml(n[decimal - int]) // fails`);
});

test('the empty text is told apart from blank ones under a difference', () => {
  check(
    `
    import "s.rnc" as s
    assert r[""] <: s
    assert r[""] <: r[xml(token) - xml("")] // fails
    assert r[" "] <: r[xml(token) - xml("")]
    assert r[""] <: r[(xml(string | a[]) - xml(""))?]`,
    { 's.rnc': 'element r { (token - "")? }' },
  );
});

test('what has no exact XML form says why', () => {
  check(`
    primitive x
    type A = xml(n[x])
    //             ^ no-xml-form no way to spell a primitive
    type B = xml(n[int, b[]?, int])
    //             ^^^^^^^^^^^^^^ no-xml-form may or may not have an element between them
    type C = xml(n[string] - n[int])
    //           ^^^^^^^^^^^^^^^^^^ no-xml-form xml(A) - xml(B)`);
});
