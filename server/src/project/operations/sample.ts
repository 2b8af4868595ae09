import { resolve } from 'node:path';
import { type Sample, Sampler } from '../../documents/generate/sample';
import { Budget } from '../../support/budget';
import { SchemaFiles } from '../../xml/schema-files';
import { type Environment, limitsOf } from '../environment';
import { Files } from '../files';
import { catalogsOf } from '../nearest-project';
import { openDocumentType } from '../open-type';
import type { SampleOptions } from '../options';
import { schemaFailure } from '../schema-failure';

export const DEFAULT_COUNT = 5;
/** Of a count or a seed. */
export const LARGEST_NUMBER = 2 ** 32 - 1;

export interface Sampled {
  /** No finite document or value fits. */
  readonly empty: boolean;
  /** Each is drawn when it is asked for, which can throw `Failure`. */
  readonly samples: Iterable<Sample>;
}

/** `spec` is `FILE` or `FILE#Type`. Throws `Failure`. */
export function sample(spec: string, options: SampleOptions, environment: Environment): Sampled {
  const { folder, host } = environment;
  const files = new Files(environment);
  try {
    const documentType = openDocumentType([resolve(folder, spec)], host, {
      files: new SchemaFiles(host, catalogsOf(options, environment, [spec])),
      root: options.root,
      draft: options.draft,
    });
    const sampler = new Sampler(documentType, new Budget(limitsOf(options, environment)));
    return { empty: sampler.isEmpty, samples: sampler.isEmpty ? [] : draw(sampler, options, files) };
  } catch (error) {
    throw schemaFailure(error, files);
  }
}

function* draw(
  sampler: Sampler,
  { count = DEFAULT_COUNT, seed = 1 }: SampleOptions,
  files: Files,
): Generator<Sample> {
  try {
    for (const drawn of sampler.samples(seed)) {
      yield drawn;
      if (--count === 0) return;
    }
  } catch (error) {
    throw schemaFailure(error, files);
  }
}
