// The report for a CI's test view: a suite for each schema, and a case for each break.
import type { Outcome, SchemaOutcome } from '../project/outcome';
import { headline } from './compare-wording';
import { type Markup, markup } from './markup';
import { breakText, projectRemarks, remarksOf, schemaName, verdictOf } from './shared-report';
import { neutralise } from '../support/safe-text';

interface Case {
  readonly name: string;
  /** Absent when it passes. */
  readonly result?: 'failure' | 'error' | 'skipped';
  readonly message?: string;
  readonly text?: string;
}

export function compareJunit(outcome: Outcome): string {
  const cases = outcome.schemas.map(casesOf);
  const suites = outcome.schemas.map((schema, i) => {
    const name = neutralise(schemaName(schema));
    const output = [verdictOf(schema), ...remarksOf(schema), ...(i === 0 ? projectRemarks(outcome) : [])];
    return markup`  <testsuite name="${name}"${totals(cases[i])} skipped="${count(cases[i], 'skipped')}">
${cases[i].map((each) => testCase(each, name))}    <system-out>${output.join('\n')}</system-out>
  </testsuite>
`;
  });
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="hedgecheck"${totals(cases.flat())}>
${suites}</testsuites>`.text;
}

/** A comparison that did not finish is an error, so that no view shows it as passed. */
function casesOf(schema: SchemaOutcome): Case[] {
  if (schema.verdict === 'holds') return [{ name: 'compatible' }];
  const cases = schema.breaks.map((found): Case => {
    const { id: name, accepted } = found;
    return accepted === undefined
      ? { name, result: 'failure', message: headline(found), text: breakText(schema, found) }
      : { name, result: 'skipped', message: `Accepted: ${accepted}` };
  });
  if (schema.verdict === 'fails' && schema.complete) return cases;
  const text = remarksOf(schema).join('\n');
  return [...cases, { name: 'compatible', result: 'error', message: verdictOf(schema), text }];
}

function count(cases: readonly Case[], result: Case['result']): number {
  return cases.filter((each) => each.result === result).length;
}

function totals(cases: readonly Case[]): Markup {
  return markup` tests="${cases.length}" failures="${count(cases, 'failure')}" errors="${count(cases, 'error')}"`;
}

function testCase({ name, result, message = '', text }: Case, suite: string): Markup {
  const child = result && markup`<${result} message="${neutralise(message)}">${text}</${result}>`;
  return markup`    <testcase classname="${suite}" name="${neutralise(name)}" time="0">${child}</testcase>\n`;
}
