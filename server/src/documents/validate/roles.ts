import type { Term } from '../../engine/algebra/term';
import type { TextContext } from '../../engine/atoms/atom';
import { contains } from '../../engine/atoms/atom-set';
import { type Datatype, someWithin, spellingsOf } from '../../engine/atoms/datatype';
import { tokensOf } from '../../engine/atoms/whitespace';
import { datatypesOf } from '../../model/typed-text';
import { detached, type Report } from '../../schemas/watcher';
import { cached } from '../../support/collections';
import type { Range } from '../../support/source';
import { clip, code } from '../../support/wording';

/** A word that names or refers to something. */
interface Mention {
  readonly role: 'ID' | 'IDREF' | 'ENTITY';
  readonly word: string;
}

const SINGULAR = { ID: 'ID', IDREF: 'IDREF', IDREFS: 'IDREF', ENTITY: 'ENTITY', ENTITIES: 'ENTITY' } as const;

function hasRole(datatype: Datatype): boolean {
  return someWithin(datatype, ({ role }) => role !== undefined);
}

function firstSpelled(
  datatypes: readonly Datatype[],
  text: string,
  context: TextContext,
): Datatype | undefined {
  return datatypes.find((each) => contains(spellingsOf(each), { space: 'text', text }, context));
}

function mentionsIn(datatype: Datatype | undefined, text: string, context: TextContext): Mention[] {
  if (!datatype) return [];
  const { role, item, members } = datatype;
  if (role)
    return (/[ \t\r\n]|^$/.test(text) ? tokensOf(text) : [text]).map((word) => ({
      role: SINGULAR[role],
      word,
    }));
  if (item) return tokensOf(text).flatMap((word) => mentionsIn(item, word, context));
  return mentionsIn(members && firstSpelled(members, text, context), text, context);
}

/** Which leaves of a schema hold IDs, references to them, or the names of entities. */
export class Roles {
  private readonly byLeaf = new Map<Term, Datatype[]>();
  private readonly byList = new Map<readonly Term[], boolean>();

  /** The answer is kept by the identity of the list. */
  anyAmong(leaves: readonly Term[]): boolean {
    let found = this.byList.get(leaves);
    if (found === undefined)
      this.byList.set(leaves, (found = leaves.some((leaf) => datatypesOf(leaf).some(hasRole))));
    return found;
  }

  /** The leaf must take the text. */
  mentions(leaf: Term, text: string, context: TextContext): Mention[] {
    const all = cached(this.byLeaf, leaf, () => datatypesOf(leaf));
    if (all.length === 1 && all[0].role) return mentionsIn(all[0], text, context);
    const withRoles = all.filter(hasRole);
    const whole = firstSpelled(withRoles, text, context);
    if (whole || withRoles.length < all.length) return mentionsIn(whole, text, context);
    // The leaf is a `list` pattern, whose datatypes are those of its words.
    return tokensOf(text).flatMap((word) => mentionsIn(firstSpelled(all, word, context), word, context));
  }
}

/** The IDs of one document, and the references that still wait for theirs. */
export class Identifiers {
  /** By ID: the offset of its first use. */
  private readonly defined = new Map<string, number>();
  private readonly awaited = new Map<string, Range>();

  constructor(
    private readonly roles: Roles,
    private readonly isUnparsedEntity: (name: string, at: Range) => boolean,
    private readonly report: Report,
  ) {}

  /** The leaves are those that take the text. A word is held to a role only if all of them give it that role. */
  read(leaves: readonly Term[], text: string, context: TextContext, range: Range): void {
    const readings = leaves.map((leaf) => this.roles.mentions(leaf, text, context));
    const chosen = readings.find((mentions) => mentions.length > 0) ?? [];
    chosen.forEach(({ role, word }, i) => {
      const certain = readings.every((mentions) => mentions[i]?.role === role);
      if (role === 'ID') this.define(word, range, certain);
      else if (certain) this.refer(role, word, range);
    });
  }

  finish(): void {
    for (const [word, range] of this.awaited)
      this.report(`This refers to the ID ${code(clip(word))}, which no element has.`, range);
  }

  private define(word: string, range: Range, mustBeNew: boolean): void {
    const start = this.defined.get(word);
    if (start === undefined) {
      this.defined.set(detached(word), range.start);
      this.awaited.delete(word);
    } else if (mustBeNew) {
      this.report(`The ID ${code(clip(word))} is already in use.`, range, { start, end: Infinity });
    }
  }

  private refer(role: Mention['role'], word: string, { start, end }: Range): void {
    if (role === 'IDREF') {
      if (!this.defined.has(word) && !this.awaited.has(word))
        this.awaited.set(detached(word), { start, end });
    } else if (!this.isUnparsedEntity(word, { start, end })) {
      const example = code(`<!ENTITY ${clip(word)} SYSTEM "…" NDATA …>`);
      this.report(`Expected the name of an unparsed entity, but no ${example} is declared.`, { start, end });
    }
  }
}
