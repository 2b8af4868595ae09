// The files of a JSON Schema, and what each reference in them names. Nothing is ever fetched.
import { posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type JsonNode, readJson } from '../../json/tree';
import { decodeText } from '../../support/decode';
import { fail, SchemaError } from '../../support/schema-error';
import type { Place, Source } from '../../support/source';
import { suggestion } from '../../support/suggest';
import { clip, code, fileName } from '../../support/wording';
import type { SchemaFiles } from '../../xml/schema-files';
import {
  type Dialect,
  draftAt,
  HOLDS_SCHEMAS,
  isLikeDraft4,
  KEYWORDS,
  MAPS_SCHEMAS,
  refStandsAlone,
} from './drafts';
import { partOf, pointerTo, type Resource, type SchemaFile, stepsOf, Subschema, textAt } from './subschema';

export class Resources {
  private readonly byUri = new Map<string, Resource>();
  private readonly byPath = new Map<string, Subschema>();
  /** References to other files that have not been tried. One of those files may declare an `$id` that is looked for. */
  private readonly untried: (readonly [address: string, from: Subschema])[] = [];
  /** For files that do not say. */
  private fallback: Dialect;

  constructor(
    private readonly files: SchemaFiles,
    draft: Dialect,
  ) {
    this.fallback = draft;
  }

  /** The top of a file. */
  open(path: string, from?: Place): Subschema {
    return this.byPath.get(path) ?? this.add(this.files.read(path, from, decodeText));
  }

  private add(source: Source): Subschema {
    const tree = this.files.parsed(source, 'json', () => readJson(source));
    const api = apiDialectOf(tree);
    // The files that an API document is split into are written in its dialect.
    if (api && this.byPath.size === 0) this.fallback = api;
    const file: SchemaFile = { tree, isApi: api !== undefined, subschemas: new Map() };
    const uri = pathToFileURL(source.path).href;
    const top = this.index(tree, '', newResource(uri, api ?? this.fallback, file, ''), startOf(tree));
    this.byUri.set(uri, top.resource);
    this.byPath.set(source.path, top);
    this.namedIn(top);
    return top;
  }

  /** The definitions at the top of a file, by name. */
  namedIn(top: Subschema): Map<string, Subschema> {
    const holders = top.resource.file.isApi
      ? ['/definitions', '/components/schemas']
      : ['/definitions', '/$defs'];
    return new Map(
      holders.flatMap((holder) => {
        const node = stepsOf(holder).reduce(partOf, top.node);
        const names = node?.kind === 'object' ? [...node.members.keys()] : [];
        return names.map((name) => [name, this.at(top.resource, pointerTo(holder, name))] as const);
      }),
    );
  }

  private index(node: JsonNode, pointer: string, outer: Resource, place: Place): Subschema {
    const { subschemas } = outer.file;
    const known = subschemas.get(pointer);
    if (known) return known;
    const subschema = this.identify(node, pointer, outer, place);
    subschemas.set(pointer, subschema);
    if (node.kind !== 'object') return subschema;
    const { resource } = subschema;
    for (const { key, keyPlace, value } of node.members.values()) {
      const below = `${pointer}/${key}`;
      if (key === '$ref' && value.kind === 'string' && /^[^#]/.test(value.text))
        this.untried.push([splitReference(value.text)[0], subschema]);
      else if (HOLDS_SCHEMAS.has(key) && value.kind === 'array')
        value.entries.forEach((entry, at) => this.index(entry, `${below}/${at}`, resource, startOf(entry)));
      else if (HOLDS_SCHEMAS.has(key)) this.index(value, below, resource, keyPlace);
      else if (MAPS_SCHEMAS.has(key) && value.kind === 'object')
        for (const each of value.members.values())
          this.index(each.value, pointerTo(below, each.key), resource, each.keyPlace);
    }
    return subschema;
  }

  /** Registers its `$id` and anchors. */
  private identify(node: JsonNode, pointer: string, outer: Resource, place: Place): Subschema {
    const declared = textAt(node, '$schema');
    if (declared && /^https?:\/\/json-schema\.org\/draft-0[0-3]\//.test(declared))
      fail('Drafts before 4 are not supported.', partOf(node, '$schema') ?? place);
    const dialect = (declared && draftAt(declared)) || outer.dialect;
    const isIgnored = pointer !== '' && refStandsAlone(dialect) && partOf(node, '$ref');
    const id = isIgnored ? undefined : textAt(node, isLikeDraft4(dialect) ? 'id' : '$id');
    const [address, anchor] = splitReference(id ?? '');
    const uri =
      address === '' || (outer.file.isApi && pointer === '') ? outer.uri : absolute(address, outer.uri);
    let resource = outer;
    if (uri !== outer.uri) {
      resource = newResource(uri, dialect, outer.file, pointer);
      if (!this.byUri.has(uri)) this.byUri.set(uri, resource);
    } else if (dialect !== outer.dialect) resource = { ...outer, dialect };

    const subschema = new Subschema(node, pointer, resource, place);
    const named = (keyword: string): string | undefined =>
      KEYWORDS[dialect].has(keyword) ? textAt(node, keyword) : undefined;
    const dynamic = named('$dynamicAnchor');
    for (const name of [anchor, named('$anchor'), dynamic])
      if (name && !resource.anchors.has(name)) resource.anchors.set(name, subschema);
    if (dynamic) resource.dynamicAnchors.set(dynamic, subschema);
    const recursive = subschema.value('$recursiveAnchor');
    if (recursive?.kind === 'boolean' && recursive.text === 'true' && pointer === resource.pointer)
      resource.dynamicAnchors.set('', subschema);
    return subschema;
  }

  /** What a pointer names, from the top of a resource. */
  at(resource: Resource, relative: string, from?: Place): Subschema {
    const { subschemas } = resource.file;
    const known = subschemas.get(resource.pointer + relative);
    if (known) return known;
    let { node, pointer, place } = subschemas.get(resource.pointer) as Subschema;
    for (const written of stepsOf(relative)) {
      // Some generators leave a `%` in a reference unescaped, and users may paste one that is escaped.
      const step = partOf(node, written) ? written : unescaped(written);
      const next = partOf(node, step);
      if (!next) {
        const hint = suggestion(step, node.kind === 'object' ? node.members.keys() : []);
        const holder = code(clip(`${fileName(node.source.path)}${pointer && '#'}${pointer}`, 200));
        throw new SchemaError(
          `${code(clip(`#${relative}`, 200))} names nothing: ${holder} has no ${code(clip(step))}.${hint}`,
          from?.source.locate(from),
        );
      }
      place = (node.kind === 'object' && node.members.get(step)?.keyPlace) || startOf(next);
      node = next;
      pointer = pointerTo(pointer, step);
      resource = subschemas.get(pointer)?.resource ?? resource;
    }
    return this.index(node, pointer, resource, place);
  }

  resolve(reference: string, from: Subschema, place: Place): Subschema {
    const [address, fragment] = splitReference(reference);
    const resource = address === '' ? from.resource : this.resourceAt(address, from, place);
    if (fragment === '' || fragment.startsWith('/')) return this.at(resource, unescaped(fragment), place);
    return (
      resource.anchors.get(unescaped(fragment)) ??
      fail(
        `${code(clip(reference, 200))} names nothing: there is no anchor ${code(clip(fragment))}. A JSON Pointer starts with \`#/\`.`,
        place,
      )
    );
  }

  private resourceAt(address: string, from: Subschema, place: Place): Resource {
    const uri = absolute(address, from.resource.uri);
    const found = this.tryAddress(address, from);
    if (found) return found;
    for (let next; !this.byUri.has(uri) && (next = this.untried.pop());) {
      try {
        this.tryAddress(...next);
      } catch (error) {
        // A fault in that file is told if the schema turns out to need it.
        if (!(error instanceof SchemaError)) throw error;
      }
    }
    const declared = this.byUri.get(uri);
    if (declared) return declared;
    // This fails, and says what is missing.
    return this.open(this.files.follow({ system: address }, place).path, place).resource;
  }

  /** By an `$id` that is known, then by catalog, then by path. */
  private tryAddress(address: string, from: Subschema): Resource | undefined {
    const uri = absolute(address, from.resource.uri);
    const known = this.byUri.get(uri);
    if (known) return known;
    const base = from.node.source.path;
    const mapped = this.files.find({ system: uri }, base);
    if (mapped !== undefined) return this.isReadable(mapped) ? this.open(mapped).resource : undefined;

    const isRelative = !URL.canParse(address);
    const top = from.resource.file.subschemas.get('') as Subschema;
    const name = posix.basename(uri);
    const near = [pathBetween(top.resource.uri, uri) ?? [], isRelative ? address : `./${name}`].flat();
    for (const candidate of near.flatMap((path) => [path, `${path}.json`])) {
      const path = this.files.local(base, candidate);
      if (path === undefined || !this.isReadable(path)) continue;
      const { resource } = this.open(path);
      // A file that only has the right name is not taken for an address that it does not claim.
      if (isRelative || this.byUri.has(uri)) return this.byUri.get(uri) ?? resource;
    }
    return undefined;
  }

  private isReadable(path: string): boolean {
    try {
      this.files.read(path, undefined, decodeText);
      return true;
    } catch (error) {
      if (error instanceof SchemaError) return false;
      throw error;
    }
  }
}

function newResource(uri: string, dialect: Dialect, file: SchemaFile, pointer: string): Resource {
  return { uri, dialect, file, pointer, anchors: new Map(), dynamicAnchors: new Map() };
}

function apiDialectOf(tree: JsonNode): Dialect | undefined {
  const [openapi, swagger, asyncapi] = ['openapi', 'swagger', 'asyncapi'].map((key) => {
    const version = partOf(tree, key);
    return version && 'text' in version ? version.text : undefined;
  });
  if (openapi?.startsWith('3.0')) return 'openapi-3.0';
  if (openapi) return draftAt(textAt(tree, 'jsonSchemaDialect') ?? '') ?? '2020-12';
  return swagger ? '4' : asyncapi ? '7' : undefined;
}

function startOf({ source, start, end, kind }: JsonNode): Place {
  return { source, start, end: kind === 'object' || kind === 'array' ? start + 1 : end };
}

export function splitReference(reference: string): [address: string, fragment: string] {
  const at = reference.indexOf('#');
  return at < 0 ? [reference, ''] : [reference.slice(0, at), reference.slice(at + 1)];
}

/** A base such as a URN has no paths, so there the address stays as it is. */
function absolute(address: string, base: string): string {
  return URL.canParse(address, base) ? new URL(address, base).href : address;
}

/** The relative path from one web address to another on the same site. */
function pathBetween(from: string, to: string): string | undefined {
  const [start, end] = [from, to].map((uri) => /^(\w+:\/\/[^/]+)(\/.*)$/.exec(uri));
  if (!start || !end || start[1] !== end[1]) return undefined;
  return `./${posix.relative(start[2].replace(/[^/]*$/, ''), end[2])}`;
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
