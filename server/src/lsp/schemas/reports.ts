// The pages that an editor shows as HTML.
import { basename, relative } from 'node:path';
import { combine } from '../../compare/comparison';
import type { Question } from '../../compare/versions';
import { Naming } from '../../explain/naming';
import type { Module } from '../../hedge/names/module';
import { typeAt } from '../../ide/hover';
import type { Target } from '../../ide/schemas/review';
import { withAccepted } from '../../project/acceptance';
import type { Environment } from '../../project/environment';
import { splitSpec } from '../../project/open-type';
import { compare } from '../../project/operations/compare';
import type { CompareOptions } from '../../project/options';
import type { SchemaOutcome } from '../../project/outcome';
import { compareHtml } from '../../report/html/compare';
import { diagramHtml } from '../../report/html/diagram';
import { distinct } from '../../support/collections';

export interface HtmlPage {
  readonly title: string;
  readonly html: string;
}

/** Paths are absolute. */
export type ReportSubject =
  { readonly targets: readonly Target[] } | { readonly old: string; readonly new: string };

const WITH_DIAGRAMS: CompareOptions & Pick<Question, 'diagrams'> = { diagrams: true };

/** Throws `Failure`. */
export async function breakReport(subject: ReportSubject, environment: Environment): Promise<HtmlPage> {
  const spelled = (path: string): string => relative(environment.folder, path);
  const schemas: SchemaOutcome[] = [];
  if ('targets' in subject) {
    for (const { schema, path: file, against, options, accepted } of subject.targets) {
      const path = spelled(file) + schema.slice(file.length);
      const compared = await compare(
        { old: path, new: path },
        { ...options, against, ...WITH_DIAGRAMS },
        environment,
      );
      schemas.push({ ...withAccepted(compared, accepted), path });
    }
  } else {
    const specs = { old: spelled(subject.old), new: spelled(subject.new) };
    schemas.push({ ...(await compare(specs, WITH_DIAGRAMS, environment)), path: specs.new });
  }
  const outcome = { verdict: combine(schemas).verdict, isProject: schemas.length > 1, schemas };
  const title = `Breaks: ${distinct(schemas.map(({ path }) => basename(splitSpec(path).path))).join(', ')}`;
  return { title, html: compareHtml(outcome, { links: true }) };
}

export function typeDiagram(module: Module, offset: number): HtmlPage | undefined {
  const type = typeAt(module, offset);
  return (
    type && { title: `Diagram: ${type.name}`, html: diagramHtml(type, new Naming(module.names.namespaces)) }
  );
}
