import { describe, expect, it } from 'vitest';
import { Sampler } from '../../../server/src/documents/generate/sample';
import { Budget } from '../../../server/src/support/budget';
import { PAPER_DTD, documentTypeOf, validatorOf } from '../helpers';

function samplesOf(files: Record<string, string>, count: number, seed = 1) {
  const texts = [];
  for (const { text } of new Sampler(documentTypeOf(files), new Budget()).samples(seed))
    if (texts.push(text) === count) break;
  return texts;
}

describe('samples', () => {
  it.each([
    { 'a.dtd': PAPER_DTD },
    { 'a.hedge': 'type A = a[@n[int], (b[date] | c[string, A?] | d[@k[boolean]?, decimal])+]' },
    { 'a.hedge': 'type A = xml(a[b[any]{2,4}]) - xml(a[b[], any])' },
  ])('are different and valid (%#)', (files) => {
    const samples = samplesOf(files, 60);
    const validate = validatorOf(documentTypeOf(files));
    expect(new Set(samples).size).toBe(60);
    expect(samples.filter((text) => validate(text).verdict !== 'valid' || text.includes('\n'))).toEqual([]);
  });

  it('start with the smallest, and depend only on the seed', () => {
    const files = { 'a.hedge': 'type A = a[b[], c[int]*]' };
    expect(samplesOf(files, 1)).toEqual(['<a><b/></a>']);
    expect(samplesOf(files, 9, 7)).toEqual(samplesOf(files, 9, 7));
    expect(samplesOf(files, 9, 7)).not.toEqual(samplesOf(files, 9, 8));
  });

  it('reach deep optional parts', () => {
    const chain = Array.from({ length: 10 }, (_, i) => `type T${i} = t${i}[x[]*, y[]*, T${i + 1}?]`).join(
      '\n',
    );
    expect(samplesOf({ 'a.hedge': `${chain}\ntype T10 = last[]` }, 60).join()).toContain('<last/>');
  });

  it('keep to dates and times on which validators agree', () => {
    const samples = samplesOf({ 'a.hedge': 'type A = a[dateTime | gYear | duration]' }, 80);
    expect(samples).toHaveLength(80);
    expect(samples.filter((text) => /\d{5}|>-\d|T24:/.test(text))).toEqual([]);
    expect(samplesOf({ 'a.hedge': 'type A = a[gYear(min = "20000")]' }, 3)).toHaveLength(3);
  });

  it('end when a type has no more', () => {
    expect(samplesOf({ 'a.hedge': 'type A = a[b[]?, c[]?]' }, 50)).toHaveLength(4);
  });

  it('use the notation for what XML cannot spell', () => {
    expect(samplesOf({ 'a.hedge': 'type A = 1 | (2, a[])' }, 5)).toEqual(['1', '2, a[]']);
  });
});
