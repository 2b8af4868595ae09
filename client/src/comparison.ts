/** A file that asks whether every document of one schema fits another. A JSON string is a `.hedge` string. */
export function comparisonText(oldPath: string, newPath: string): string {
  return `import ${JSON.stringify(oldPath)} as old
import ${JSON.stringify(newPath)} as new

// Is every document of the old schema valid under the new one?
assert old <: new
`;
}
