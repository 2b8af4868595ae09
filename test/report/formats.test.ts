import { XmlDocument } from 'libxml2-wasm';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import { compareHtml } from '../../server/src/report/html/compare';
import { compareJunit } from '../../server/src/report/junit';
import { compareMarkdown } from '../../server/src/report/markdown';
import { compareSarif } from '../../server/src/report/sarif';
import { HOSTILE, hostileOutcome, manyBreaks, ORDERS, outcomeOf } from './outcomes';

const FORMATS = Object.entries({ compareHtml, compareMarkdown, compareSarif, compareJunit });
const accepted = { 'element-not-allowed:order/gift': 'Never sold.' };
const REASON = `${HOSTILE}\n# heading\0\uffff\ud800`;

async function undecided() {
  const outcome = await outcomeOf(ORDERS);
  const schema = { ...outcome.schemas[0], verdict: 'unknown' as const, complete: false, breaks: [] };
  return { ...outcome, verdict: schema.verdict, schemas: [{ ...schema, notes: ['time ran out'] }] };
}

describe.each(FORMATS)('%s', (_, format) => {
  test('holds no absolute path, even when given such', async () => {
    const outcome = await outcomeOf(ORDERS);
    outcome.schemas[0].notes = [`read \`${outcome.folder}/v1.xsd\``];
    expect(format(outcome)).toContain('v2.xsd');
    expect(format(outcome)).not.toContain(outcome.folder);
  });

  test('lets no control character through', async () => {
    for (const reason of [undefined, REASON])
      expect(format(await hostileOutcome(reason))).not.toMatch(/(?![\n\t])[\p{Cc}\p{Cs}\u202e]/u);
  });

  test('names each schema of a project, and why one is undecided', async () => {
    const schemas = [...(await outcomeOf(ORDERS, { accepted })).schemas, ...(await undecided()).schemas];
    schemas[1].path = 'other.xsd';
    const report = format({ verdict: 'fails', isProject: true, schemas });
    for (const text of ['v2.xsd', 'other.xsd', 'Time ran out', 'Never sold.']) expect(report).toContain(text);
  });
});

describe('Markdown', () => {
  const rendered = (outcome) =>
    new MarkdownIt({ html: true, linkify: true }).render(compareMarkdown(outcome));

  test.each([undefined, REASON])("keeps users' text as text", async (reason) => {
    const html = rendered(await hostileOutcome(reason));
    const tags = new Set([...html.matchAll(/<(\w+)/g)].map(([, tag]) => tag));
    const own = reason ? ['h4'] : ['strong', 'pre'];
    expect(tags).toEqual(new Set(['h2', 'p', 'ul', 'li', 'code', ...own]));
    expect(html).toContain('img src=x onerror=alert(1)');
    expect(html.replace(/<code.*?<\/code>/gs, '')).not.toContain('@all');
  });

  test('keeps two pieces of code apart', async () => {
    const outcome = await undecided();
    outcome.schemas[0].notes = ['`<a>``<b>`@c'];
    expect(rendered(outcome)).toContain('<code>&lt;a&gt;</code> <code>&lt;b&gt;</code> <code>@c</code>');
  });

  test('puts unusual and accepted breaks under headings', async () => {
    const headings = rendered(await outcomeOf(ORDERS, { accepted })).match(/(?<=<h\d>)[\w ,:]+/g);
    expect(headings).toEqual([
      'hedgecheck: 4 breaks, 1 accepted',
      'Only in unusual documents: those with an ',
      'Accepted',
    ]);
  });

  test('fits a comment, and counts what it leaves out', async () => {
    const report = compareMarkdown(await manyBreaks(756));
    expect(Buffer.byteLength(report)).toBeLessThan(65_536);
    const [, left, short] = /Left out for size: (\d+) breaks, the documents of (\d+)/
      .exec(report)
      .map(Number);
    expect(report.match(/^- /gm)).toHaveLength(756 - left);
    expect(report.match(/```xml/g)).toHaveLength(756 - left - short);
  });
});

describe('SARIF', () => {
  const runOf = (outcome) => JSON.parse(compareSarif(outcome)).runs[0];

  test('places each break in the new schema, and suppresses an accepted one', async () => {
    const { results, tool } = runOf(await outcomeOf(ORDERS, { accepted }));
    for (const { ruleId, ruleIndex } of results) expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
    expect(results.find(({ ruleId }) => ruleId === 'attribute-required').locations).toMatchObject([
      { physicalLocation: { artifactLocation: { uri: 'v2.xsd' }, region: { startLine: 11 } } },
    ]);
    expect(results.flatMap(({ suppressions }) => suppressions)).toEqual([
      { kind: 'external', status: 'accepted', justification: 'Never sold.' },
    ]);
  });

  test('has distinct fingerprints that survive a move of lines and folders', async () => {
    const prints = async (files) =>
      runOf(await outcomeOf(files)).results.map((each) => each.partialFingerprints['hedgecheckBreak/v1']);
    const before = await prints(ORDERS);
    expect(new Set(before).size).toBe(4);
    expect(await prints({ ...ORDERS, 'v2.xsd': ORDERS['v2.xsd'].replaceAll('\n', '\n\n') })).toEqual(before);
  });

  test("encodes URIs, and makes no link or argument of users' text", async () => {
    const [{ locations, message }] = runOf(await hostileOutcome()).results;
    expect(locations[0].physicalLocation.artifactLocation.uri).toBe(
      'new%20%60x%60%20%5Ba%5D(b)%20100%25%0A.rnc',
    );
    expect(message.text).toContain('\\[a\\](b) @all **b** {{0}}');
  });

  test('does not call an undecided run successful', async () => {
    expect(runOf(await undecided()).invocations[0].executionSuccessful).toBe(false);
    expect(runOf(await outcomeOf(ORDERS)).invocations[0].executionSuccessful).toBe(true);
  });
});

describe('JUnit', () => {
  const query = (outcome, path) => XmlDocument.fromString(compareJunit(outcome)).eval(path);
  const TOTALS =
    'concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@errors, //testsuite/@skipped)';

  test('fails a break, skips an accepted one, and errs when undecided', async () => {
    expect(query(await outcomeOf(ORDERS, { accepted }), TOTALS)).toBe('4301');
    expect(query(await undecided(), TOTALS)).toBe('1010');
    expect(query(await outcomeOf({ 'a.xsd': ORDERS['v1.xsd'], 'b.xsd': ORDERS['v1.xsd'] }), TOTALS)).toBe(
      '1000',
    );
  });

  test("keeps users' text as text", async () => {
    expect(query(await hostileOutcome(), 'string(//failure)')).toContain('onerror=alert(1)');
    expect(query(await hostileOutcome(REASON), 'string(//skipped/@message)')).toContain(HOSTILE.slice(0, -2));
  });
});
