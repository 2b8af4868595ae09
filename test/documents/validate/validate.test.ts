import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { makeValue } from '../../../server/src/engine/algebra/value';
import { PAPER_DTD, documentTypeOf, validatorOf } from '../helpers';

const ofType = (source: string) => validatorOf(documentTypeOf({ 'a.hedge': source }));
const paper = validatorOf(
  documentTypeOf({ 'a.dtd': PAPER_DTD, 'part.xml': '<?xml encoding="UTF-8"?><author/>' }),
);
const withBody = (body: string) => `<paper id="p"><title/><author/>\n${body}</paper>`;

describe('one fault gives one message', () => {
  it.each([
    [
      '<paper id="p"><titel/><author/></paper>',
      '1:15 `titel` is not allowed in `paper`. Did you mean `title`?',
    ],
    ['<paper id="p"><author/><title/></paper>', '1:15 Expected `title` before `author` in `paper`.'],
    ['<paper id="p"><title/>\n</paper>', '2:1 `paper` ends too early. Expected `author`.'],
    [
      '<paper id="p"><section><title/></section><title/><author/></paper>',
      '1:15 Expected `title` before `section` in `paper`.',
    ],
    ['<paper><title/><author/></paper>', '1:1 `paper` needs the attribute `id`.'],
    [
      '<paper ID="p"><title/><author/></paper>',
      '1:8 `paper` cannot have the attribute `ID`. Did you mean `id`?',
    ],
    ['<p xmlns="urn:x"/>', '1:4 `p` cannot have the attribute `xmlns`.'],
    [
      '<paper id="p"\r\n  lang="de"><title/><author/></paper>',
      '2:3 The attribute `lang` of `paper` cannot be `de`',
    ],
    [withBody('<x:y><z/></x:y>'), '2:1 `x:y` is not allowed in `paper`. Expected '],
    [withBody('  stray'), '2:3 The text `stray` is not allowed here in `paper`.'],
    ['<br> </br>', '1:5 `br` must be empty'],
    ['<br><!-- c --></br>', '1:5 `br` is declared EMPTY, so it can hold no comment.'],
    ['<br><?p?></br>', '1:5 `br` is declared EMPTY, so it can hold no processing instruction.'],
    ['<!DOCTYPE br [<!ENTITY e "">]>\n<br>&e;</br>', '2:5 `br` is declared EMPTY, so it can hold no entity'],
    [
      withBody('<!-- c --><![CDATA[ ]]>'),
      '2:11 `paper` cannot hold text, so the DTD allows no CDATA section',
    ],
    [withBody('<![CDATA[x]]>'), '2:1 The text `x` is not allowed here'],
    ['<br><br/></br>', '1:5 `br` is not allowed in `br`. Expected the end of `br`.'],
    [
      withBody('<section id=" p"><title/></section>'),
      '2:10 The ID `p` is already in use. The first is on line 1.',
    ],
    [withBody('<section see="p q"><title/></section>'), '2:10 This refers to the ID `q`'],
    ['<section picture="dash"><title/></section>', '1:10 Expected the name of an unparsed entity'],
    ['<!DOCTYPE paper><p/>', '1:17 The DOCTYPE names `paper` as the root, not `p`.'],
    ['<!DOCTYPE p [<!ENTITY e "<title/>">]>\n<p>a&e;</p>', '2:5 `title` is not allowed in `p`.'],
    ['<section>\n<title></section>', '2:8 Expected `</title>`'],
  ])('%j', (document, expected) => {
    for (const chunk of [4096, 1, 3]) {
      const { verdict, lines } = paper(document, { chunk });
      expect([verdict, ...lines.map((line) => line.slice(0, expected.length))]).toEqual([
        'invalid',
        expected,
      ]);
    }
  });
});

describe('validation', () => {
  it.each([
    withBody('<section see="later p"><title>&dash;</title></section><section id="later"><title/></section>'),
    '<!DOCTYPE section [<!NOTATION n SYSTEM "n"><!ENTITY e SYSTEM "e" NDATA n>]><section picture="e"><title/></section>',
    '<!DOCTYPE section [<!ENTITY e " <title/> ">]><section>&e;</section>',
  ])('accepts %j', (document) => {
    expect(paper(document)).toMatchObject({ verdict: 'valid', lines: [] });
  });

  it('checks the content of a misplaced element', () => {
    expect(paper('<section><p><author/></p></section>').lines).toHaveLength(2);
    expect(paper('<title><section/></title>').lines).toHaveLength(2);
  });

  it('stops after a hundred errors', () => {
    const { errors, truncated } = paper(`<p>${'<br a="1"/>'.repeat(500)}</p>`);
    expect([errors.length, truncated]).toEqual([100, true]);
  });

  it('reads external entities only when asked', () => {
    const document = '<!DOCTYPE paper [<!ENTITY e SYSTEM "part.xml">]><paper id="p"><title/>&e;</paper>';
    expect(paper(document)).toMatchObject({
      verdict: 'unknown',
      lines: [expect.stringContaining('--external-entities')],
    });
    expect(paper(document, { external: true }).verdict).toBe('valid');
    expect(paper(document.replace('part', 'lost'), { external: true }).verdict).toBe('unknown');
  });

  it('joins a text around comments and CDATA', () => {
    const validate = ofType('type A = a[int]');
    expect(validate('<a> 1<!-- -->2<?p?><![CDATA[3]]> </a>').verdict).toBe('valid');
    expect(validate('<a>1<!-- --> 2</a>').lines[0]).toContain('`a` cannot hold `1 2`');
    expect(validate('<a/>').lines[0]).toContain('`a` cannot hold the empty text');
  });

  it('reads names and QNames by the namespaces in force', () => {
    const validate = ofType('type A = a[QName]');
    expect(validate('<a xmlns:p="urn:p">p:x</a>').verdict).toBe('valid');
    expect(validate('<a>p:x</a>').verdict).toBe('invalid');
    expect(validate('<a xmlns="urn:p">x</a>').lines).toEqual([
      expect.stringContaining('in the namespace `urn:p`'),
    ]);
    expect(ofType('type A = a[any]')('<a xmlns:p="u" xmlns:q="u" p:x="" q:x=""/>').lines[0]).toContain(
      'twice',
    );
  });

  it('needs no call stack for a deep document', () => {
    const depth = 50_000;
    expect(ofType('type A = a[A?]')('<a>'.repeat(depth) + '</a>'.repeat(depth)).verdict).toBe('valid');
  });

  it('counts long runs exactly, with few states', () => {
    const validate = ofType('type A = a[b[]{2000,5000}, c[]]');
    const verdicts = [1999, 2000, 3333, 5000, 5001].map(
      (n) => validate(`<a>${'<b/>'.repeat(n)}<c/></a>`).verdict,
    );
    expect(verdicts).toEqual(['invalid', 'valid', 'valid', 'valid', 'invalid']);
    expect(validate.grammar.automaton.algebra.variable().id).toBeLessThan(1000);
  });

  it('still tells listed names from others after many names', () => {
    const validate = ofType('type A = a[(xml(item) - xml(z[any]))*, z[int]]');
    const many = Array.from({ length: 3000 }, (_, i) => `<n${i} m${i}="" k${i}=""/>`).join('');
    expect(validate(`<a>${many}<z>1</z></a>`).verdict).toBe('valid');
    expect(validate(`<a>${many}<y>1</y></a>`).verdict).toBe('invalid');
  });

  it('tells a watcher of each element, attribute and text', () => {
    const documentType = documentTypeOf({ 'a.dtd': PAPER_DTD });
    const events = [];
    documentType.schema.watch = (report) => ({
      open(element, attributes) {
        events.push(...[element, ...attributes].map(({ name, leaves }) => `${name}/${leaves.length}`));
        if (element.name === 'title') report('No titles.', element);
      },
      text: (text, leaves) => events.push(`${text}/${leaves.length}`),
      close: () => events.push('end'),
    });
    expect(validatorOf(documentType)('<section id="s"> <title>T</title></section>').lines).toEqual([
      '1:18 No titles.',
    ]);
    expect(events).toEqual(['section/1', 'id/1', 'title/1', 'T/1', 'end', 'end']);
  });

  it.each([
    'a[(b[a[]], a[]) | (b[b[]*], b[])]',
    'xml(a[any]) - xml(a[item*, b[@x[string], item*], item*])',
    'xml(a[(@x[string], b[any]*) | a[any]?]) & xml(a[(a[] | b[item?])*, @x[string]?])',
  ])('agrees with the matcher where several contents are alive: %s', (type) => {
    const validate = ofType(`type A = ${type}`);
    const { matcher, start } = validate.grammar;
    const { tree } = fc.letrec((tie) => ({
      tree: fc.record({
        name: fc.constantFrom('a', 'b'),
        marked: fc.constantFrom(false, false, true),
        children: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('tree'), { maxLength: 2 })),
      }),
    }));
    const xml = ({ name, marked, children }) =>
      `<${name}${marked ? ' x="1"' : ''}>${children.map(xml).join(' ')}</${name}>`;
    const run = ({ name, marked, children }) => {
      const attributes = marked ? [{ name: 'x', atom: { space: 'text', text: '1' } }] : [];
      return { item: { name, content: makeValue(attributes, children.map(run)) }, count: 1 };
    };
    const verdicts = fc.sample(tree, { seed: 1, numRuns: 1500 }).map((each) => {
      const holds = matcher.afterValue(start, makeValue([], [run(each)])).accepting.length > 0;
      expect(validate(xml(each)).verdict, xml(each)).toBe(holds ? 'valid' : 'invalid');
      return holds;
    });
    expect(new Set(verdicts).size).toBe(2);
  });
});
