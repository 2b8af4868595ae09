import { localOf } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { describeLeaves } from '../../explain/expectation';
import type { Naming } from '../../explain/naming';
import type { Component } from '../../model/definition';
import { code, listOf } from '../../support/wording';
import type { Replayer } from '../replayer';
import type { Level } from '../survey/route';
import { Contents, type Owner, typeComponent } from './contents';
import { type Edit, placeKey } from './edit';
import type { Ids } from './ids';

/** The two schemas as they were written, and the words for their parts. */
export class Sides {
  readonly old: Contents;
  readonly new: Contents;

  readonly naming: Naming;

  constructor(
    { producer, consumer, schema, consumerSchema, naming }: Replayer,
    readonly ids: Ids,
  ) {
    this.old = new Contents('old', producer, schema);
    this.new = new Contents('new', consumer, consumerSchema);
    this.naming = naming;
  }

  /** What sentences call a component. */
  title({ name, element }: Owner): string {
    if (element !== undefined) return code(this.naming.element(element));
    return name ? code(name.slice(name.lastIndexOf('/') + 1)) : 'The schema';
  }

  /** The edit of a content as a whole, for when no part of it can be blamed. */
  ofContent(level: Level, kind: string, change: (title: string) => string): Edit {
    const component = this.componentAt(level);
    const [was, now] = [this.old.declarationAt(level), this.new.declarationAt(level)];
    return {
      keys: [`${kind} ${placeKey(now)}`],
      kind,
      component,
      old: was,
      new: now,
      change: change(this.title(component)),
    };
  }

  private componentAt(level: Level): Component {
    const type = level.branches ? undefined : this.old.elementAt(level)?.type?.name;
    const [first] = this.old.outlineAt(level).definitions.values();
    if (level.branches && first) return first.component;
    const isOwnType = type && this.old.outlineAt(level).definitions.has(`type ${localOf(type)}`);
    return isOwnType ? typeComponent(type) : this.old.componentOf(undefined, level);
  }

  names(leaves: readonly Term[], conjunction: 'or' | 'and' = 'or'): string {
    return listOf(describeLeaves(leaves, this.naming), conjunction);
  }

  partOf(leaf: Term): string | undefined {
    return leaf.kind === 'element' || leaf.kind === 'attribute'
      ? this.ids.part(leaf.kind, leaf.names)
      : undefined;
  }
}
