import { cached } from '../../support/collections';
import { components } from '../../support/graph';
import { LIMITS } from '../../support/limits';
import { fail } from '../../support/schema-error';
import type { Source } from '../../support/source';
import { code, fileName } from '../../support/wording';
import type { SchemaFiles } from '../../xml/schema-files';
import { parseXmlTree } from '../../xml/tree';
import { parseCompactSyntax } from './compact-parser';
import { type Link, type ParsedFile, shown } from './syntax';
import { parseXmlSyntax } from './xml-parser';

/** The files of one schema, each parsed once. None of them leads back to itself. */
export class FileSet {
  readonly roots: readonly ParsedFile[];
  readonly parsed = new Map<Source, ParsedFile>();
  private readonly targets = new Map<Link, ParsedFile>();
  private readonly entered = new Set<ParsedFile>();
  private expansion = 0;

  /** Throws `SchemaError`. */
  constructor(
    paths: readonly string[],
    private readonly files: SchemaFiles,
  ) {
    this.roots = paths.map((path) => this.parse(files.read(path)));
    for (const group of components(this.roots, (file) => file.links.map((link) => this.target(link)))) {
      const members = new Set(group);
      const loop = group[group.length - 1].links.find((link) => members.has(this.target(link)));
      if (loop)
        fail(
          `${shown(loop.href)} leads back to ${code(fileName(loop.place.source.path))}. A file cannot include or refer to itself.`,
          loop.place,
        );
    }
  }

  /** The file that a link names, for a caller that will expand it. Repeats count against a limit. */
  enter(link: Link): ParsedFile {
    const file = this.target(link);
    if (this.entered.has(file)) this.expansion += file.root.place.source.text.length;
    this.entered.add(file);
    if (this.expansion > LIMITS.grammarExpansion)
      fail(
        `The same files are included so often that the schema grows beyond ${LIMITS.grammarExpansion} characters.`,
        link.place,
      );
    return file;
  }

  target(link: Link): ParsedFile {
    return cached(this.targets, link, () => {
      const { href, place } = link;
      if (href.includes('#'))
        fail(`${shown(href)} must name a whole file. Remove the part from \`#\` on.`, place);
      return this.parse(this.files.follow({ system: href }, place));
    });
  }

  private parse(source: Source): ParsedFile {
    return cached(this.parsed, source, () =>
      this.files.parsed(source, 'relaxng', () =>
        isCompact(source) ? parseCompactSyntax(source) : parseXmlSyntax(parseXmlTree(source, this.files)),
      ),
    );
  }
}

function isCompact({ path, text }: Source): boolean {
  return /\.rn[cg]$/i.test(path) ? /c$/i.test(path) : !/^\s*</.test(text);
}
