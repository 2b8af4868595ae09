import type { Module } from '../hedge/names/module';
import { type Binding, placeOf } from '../hedge/names/names';
import { lineEndOf, type Replacement } from '../hedge/syntax/format/format';
import {
  childrenOf,
  type Declaration,
  type Expression,
  expressionsOf,
  type Name,
  type Reference,
  type TypeDeclaration,
} from '../hedge/syntax/tree';
import type { Edit, Fix } from '../support/diagnostic';
import { mentionAt } from './mentions';
import { declarationAt, touches } from './node-at';
import { modulesOf, type Project } from './references';
import {
  checkedEdits,
  commentsBefore,
  isBareUseOf,
  isDocComment,
  parametersOf,
  partsOf,
  replaced,
  setApart,
} from './rewriting';

/** The type to be inlined. */
interface Inlined {
  readonly home: Module;
  readonly declaration: TypeDeclaration;
}

interface Use {
  readonly reference: Reference;
  readonly parent?: Expression;
  readonly within: Declaration;
}

const LOOSEST_FIRST = ['after', 'union', 'difference', 'intersection', 'interleave', 'sequence'];
/** Their operand stands between brackets of its own. */
const BRACKETING = ['element', 'attribute', 'array', 'group', 'xml', 'list'];

/** On a use of a type, writes its definition there. On its declaration, does so at every use and removes it. */
export function inlineType(project: Project, module: Module, offset: number): Fix | undefined {
  const mention = mentionAt(module, offset);
  const { kind, place, fromSchema } = mention?.entity ?? {};
  if (!mention || kind !== 'type' || !place || fromSchema) return undefined;
  const home = project.module(place.source.path);
  const declaration = home && declarationAt(home.tree, place.start);
  if (!home || declaration?.kind !== 'type' || declaration.name.start !== place.start) return undefined;
  if (home.definitionOf(declaration).broken || parametersOf(home.tree, declaration).length > 0)
    return undefined;

  const inlined = { home, declaration };
  const name = declaration.name.text;
  if (mention.role === 'declaration') {
    const edits = everywhere(project, inlined);
    return edits && { title: `Inline type ${name} everywhere and remove it`, edits };
  }
  const uses = usesIn(module, inlined).filter(({ reference }) => touches(reference, offset));
  const edits = uses.length > 0 ? unfolded(module, uses, inlined) : undefined;
  return edits && { title: `Inline type ${name} here`, edits };
}

function everywhere(project: Project, inlined: Inlined): Edit[] | undefined {
  const { home, declaration } = inlined;
  const own = usesIn(home, inlined);
  if (own.some(({ within }) => within === declaration)) return undefined;
  const others = modulesOf(project)
    .filter(({ path }) => path !== home.path)
    .map((module) => ({ module, uses: usesIn(module, inlined) }))
    .filter(({ uses }) => uses.length > 0);
  if (own.length + others.length === 0) return undefined;
  const edits = [
    unfolded(home, own, inlined, removal(inlined)),
    ...others.map(({ module, uses }) => unfolded(module, uses, inlined)),
  ];
  return edits.every((each) => each !== undefined) ? edits.flat() : undefined;
}

function usesIn(module: Module, { home, declaration }: Inlined): Use[] {
  const wanted: Binding = { kind: 'type', definition: home.definitionOf(declaration) };
  const uses: Use[] = [];
  for (const within of module.tree.declarations) {
    const visit = (part: Expression, parent?: Expression): void => {
      const isUse =
        part.kind === 'reference' &&
        part.name.text === declaration.name.text &&
        isSame(module.lookup(part), wanted) &&
        !isBareUseOf(parametersOf(module.tree, within), part);
      if (isUse) uses.push({ reference: part, parent, within });
      for (const child of childrenOf(part)) visit(child, part);
    };
    for (const expression of expressionsOf(within)) visit(expression);
  }
  return uses;
}

function isSame(a: Binding | undefined, b: Binding): boolean {
  if (a?.kind === 'builtin' && b.kind === 'builtin') return a.name === b.name;
  if (a?.kind === 'type' && b.kind === 'type') return a.definition === b.definition;
  return a?.kind === 'primitive' && placeOf(a) === placeOf(b);
}

function unfolded(
  module: Module,
  uses: readonly Use[],
  inlined: Inlined,
  more: readonly Replacement[] = [],
): Edit[] | undefined {
  const { body } = inlined.declaration;
  const text = bodyFor(module, inlined);
  const parts = partsOf(body);
  const isUnfit = ({ reference, within }: Use): boolean => {
    const parameters = parametersOf(module.tree, within);
    const isPlain = !reference.facets && childrenOf(reference).length === 0;
    return within.broken || !isPlain || parts.some((part) => isBareUseOf(parameters, part));
  };
  if (text === undefined || uses.some(isUnfit)) return undefined;
  const replacements = uses.map((use) =>
    setApart(module.source, use.reference, needsParentheses(body, use) ? `(${text})` : text),
  );
  return checkedEdits(module, [...replacements, ...more]);
}

function needsParentheses(body: Expression, { parent }: Use): boolean {
  if (!parent || BRACKETING.includes(parent.kind)) return false;
  // A comma would end the member.
  if (parent.kind === 'record')
    return 'operands' in body && partsOf(body).some(({ kind }) => kind === 'sequence');
  if (!('operands' in body)) return body.kind === 'repetition' && parent.kind === 'repetition';
  if (!('operands' in parent)) return true;
  if (body.kind !== parent.kind) return LOOSEST_FIRST.indexOf(body.kind) < LOOSEST_FIRST.indexOf(parent.kind);
  // One XML operand turns any other operation into one on documents, so its groups matter.
  return body.kind !== 'sequence' && body.kind !== 'union';
}

/** The definition in the words of another file. Undefined if that file has no word for something in it. */
function bodyFor(module: Module, { home, declaration: { body } }: Inlined): string | undefined {
  if (module === home) return home.source.slice(body);
  const agrees = (prefix: string): boolean =>
    (home.names.namespaces.get(prefix) ?? '') === (module.names.namespaces.get(prefix) ?? '');
  const respellings: Replacement[] = [];
  for (const part of partsOf(body)) {
    if (part.kind === 'element' || part.kind === 'attribute') {
      const { prefix, local } = part.name;
      const usesDefault = part.kind === 'element' && local !== undefined;
      if (prefix ? !agrees(prefix.text) : usesDefault && !agrees('')) return undefined;
    } else if (part.kind === 'reference') {
      const quotesNames = part.facets && ['QName', 'NOTATION'].includes(part.name.text);
      if (quotesNames && !['', ...home.names.namespaces.keys()].every(agrees)) return undefined;
      const respelling = respelled(part, home, module);
      if (!respelling) return undefined;
      respellings.push(respelling);
    }
  }
  return replaced(home.source, body, respellings);
}

/** Tries the ways in which `module` might name what the reference means at `home`. */
function respelled(reference: Reference, home: Module, module: Module): Replacement | undefined {
  const wanted = home.lookup(reference);
  if (!wanted) return undefined;
  const { start, name, typeOnly } = reference;
  const word = (text: string): Name => ({ ...name, text });
  const bare: Reference = { ...reference, module: undefined, prefix: undefined };
  const spellings: [string, Reference][] = [
    [home.source.text.slice(start, name.end), reference],
    [`xs:${name.text}`, { ...bare, prefix: word('xs') }],
  ];
  for (const alias of module.names.imports.keys()) {
    spellings.push([`${alias}::${typeOnly ? 'type(' : ''}${name.text}`, { ...bare, module: word(alias) }]);
    if (!typeOnly) spellings.push([alias, { ...bare, name: word(alias) }]);
  }
  const found = spellings.find(([, candidate]) => isSame(module.lookup(candidate), wanted));
  return found && { start, end: name.end, text: found[0] };
}

/** Comments outside the body stay where they are. A doc comment becomes a plain one, or it would pass to the next type. */
function removal({ home: { tree, source }, declaration }: Inlined): Replacement[] {
  const { start, end, body } = declaration;
  const plain = commentsBefore(tree, declaration)
    .filter((comment) => isDocComment(source, comment))
    .map((comment) => ({ start: comment.start, end: comment.start + 1, text: '' }));
  const kept = tree.comments
    .filter(
      (each) => start < each.start && each.start < end && !(body.start < each.start && each.start < body.end),
    )
    .map((comment) => source.slice(comment).slice(isDocComment(source, comment) ? 1 : 0) + lineEndOf(source));
  const startsLine = source.position(start).column === 1;
  const [blank] = (startsLine ? /^[ \t]*(?:\r\n?|\n)?/ : /^[ \t]*/).exec(source.text.slice(end)) ?? [''];
  return [...plain, { start, end: end + blank.length, text: kept.join('') }];
}
