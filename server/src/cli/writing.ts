import { Failure } from '../project/failure';
import { ReadError } from '../support/host';
import { reading } from '../system/disk';

/** Runs file operations, and throws the `Failure` "cannot `task`" when one goes wrong. */
export function writing(task: string, operations: () => void): void {
  try {
    reading(operations);
  } catch (error) {
    throw error instanceof ReadError ? new Failure('unusable', `cannot ${task}: ${error.message}`) : error;
  }
}
