// From ASTs to types and sorts.
import { CharClass, hasClass, standsAt } from '../text/chars';
import { memoized } from '../text/memo';
import type { TextRange } from '../text/ranges';
import {
  argumentsOf,
  type Ast,
  type AstChoice,
  type AstConstant,
  CLASS,
  HOLE,
  TYPE,
  unfold,
  unmarked,
} from './ast';
import type { Budget } from './bounds';
import type { Meanings } from './meanings';
import type { ClassName, Constant, RecordType, Sort, Type, TypeName } from './term';

/** Whether the range of a constant holds its name. */
export function isWritten({ spelling, origin, notation }: AstConstant): boolean {
  return spelling !== undefined && !origin && !notation;
}

/** The long name of a constant or type of Pure's own grammar. Those are few. */
export const pureName = memoized((name) => `Pure.${unmarked(name)}`);

const DUMMY_TYPE = `${TYPE}dummy`;

export class TypeResolver {
  /** The first phrase that has more parses than were kept. */
  tooAmbiguous: TextRange | undefined;
  /** Counts what Isabelle would reject, which tells a good parse from a bad one. */
  protected faults = 0;
  protected depth = 0;

  constructor(
    protected readonly meanings: Meanings,
    protected readonly budget: Budget,
  ) {}

  type(ast: Ast, depth = this.depth): Type {
    this.budget.spend(depth);
    const { start, end } = ast;
    if (ast.kind === 'variable')
      return ast.name[ast.name[0] === '?' ? 1 : 0] === "'"
        ? { kind: 'typeVariable', start, end, name: ast.name, sort: undefined }
        : { kind: 'unknownType', start, end, parts: [] };
    if (ast.kind === 'choice') return this.ambiguousType(ast, depth);
    const head = ast.kind === 'list' ? ast.items[0] : ast;
    const rest = ast.kind === 'list' ? ast.items.slice(1) : [];
    if (head.kind === 'constant') {
      const { name } = head;
      if (name === DUMMY_TYPE) return { kind: 'typeVariable', start, end, name: '_', sort: undefined };
      if (name === '_dummy_ofsort' && rest.length === 1)
        return { kind: 'typeVariable', start, end, name: '_', sort: this.sort(rest[0]) };
      if (name === '_ofsort' && rest.length === 2 && rest[0].kind === 'variable')
        return { kind: 'typeVariable', start, end, name: rest[0].name, sort: this.sort(rest[1]) };
      const isRecord = (name === '_record_type' || name === '_record_type_scheme') && rest.length > 0;
      const record = isRecord && this.recordType(ast, rest, depth);
      if (record) return record;
      if (standsAt(name, 0, TYPE) || hasClass(name.charCodeAt(0), CharClass.Letter)) {
        const constructor = this.typeName(head);
        return { kind: 'typeApplication', start, end, constructor, args: this.types(rest, depth) };
      }
    }
    const parts = this.types(head.kind === 'list' ? [head, ...rest] : rest, depth);
    return { kind: 'unknownType', start, end, parts };
  }

  private types(asts: readonly Ast[], depth: number): Type[] {
    return asts.map((one) => this.type(one, depth + 1));
  }

  private ambiguousType({ start, end, alternatives }: AstChoice, depth: number): Type {
    const best = this.soundest(alternatives, (one) => this.type(one, depth + 1));
    return best.length === 1 ? best[0] : { kind: 'unknownType', start, end, parts: best };
  }

  sort(ast: Ast): Sort {
    const classes = unfold('_classes', argumentsOf(ast, '_sort', 1)?.[0] ?? ast).flatMap(
      (one): ClassName[] => {
        if (one.kind !== 'constant' || !one.name.startsWith(CLASS)) return [];
        const { start, end, spelling: name = unmarked(one.name), origin } = one;
        return [
          {
            kind: 'class',
            start,
            end,
            name,
            written: isWritten(one),
            binding: this.meanings.class(name, origin),
          },
        ];
      },
    );
    return { kind: 'sort', start: ast.start, end: ast.end, classes };
  }

  /** A type of Pure that a translation brings in. */
  pureType(name: string, { start, end }: TextRange, args: Type[] = []): Type {
    return {
      kind: 'typeApplication',
      start,
      end,
      constructor: {
        kind: 'type',
        start,
        end,
        name,
        written: false,
        notation: undefined,
        binding: this.meanings.library('type', pureName(name)),
      },
      args,
    };
  }

  /** The constant that a field's name stands for, with a suffix such as `_update`. */
  field(ast: Ast, suffix = ''): Constant | undefined {
    if (ast.kind !== 'constant' && ast.kind !== 'variable') return undefined;
    const origin = ast.kind === 'constant' ? ast.origin : undefined;
    const name = ast.name + suffix;
    const meant = this.meanings.term(name, origin)?.binding;
    const binding = meant?.entry.kind === 'field' ? meant : (this.meanings.field(name) ?? meant);
    return {
      kind: 'constant',
      start: ast.start,
      end: ast.end,
      name,
      written: !origin && ast.name !== HOLE,
      notation: undefined,
      binding,
    };
  }

  /** The results with the fewest faults. Parses that were left out may be among the good ones. */
  protected soundest<T>(alternatives: readonly Ast[], resolve: (ast: Ast) => T): T[] {
    const before = this.faults;
    const results = alternatives.map((ast) => {
      this.faults = 0;
      return {
        value: resolve(ast),
        faults: this.faults,
        isRest: ast.kind === 'constant' && ast.name === HOLE,
      };
    });
    this.tooAmbiguous ??= alternatives.find((_, index) => results[index].isRest);
    const least = Math.min(
      ...results.map(({ faults, isRest }) => (isRest ? Number.MAX_SAFE_INTEGER : faults)),
    );
    this.faults = before + least;
    return results.filter(({ faults }) => faults <= least).map(({ value }) => value);
  }

  private typeName(ast: AstConstant): TypeName {
    const { start, end, spelling: name = unmarked(ast.name), origin, notation } = ast;
    const isPure = ast.spelling === undefined && !origin;
    const binding = isPure
      ? this.meanings.library('type', pureName(ast.name))
      : this.meanings.type(name, origin);
    if (!binding) this.faults++;
    return { kind: 'type', start, end, name, written: isWritten(ast), notation, binding };
  }

  private recordType({ start, end }: TextRange, [all, more]: Ast[], depth: number): RecordType | undefined {
    const fields: RecordType['fields'][number][] = [];
    for (const field of unfold('_field_types', all)) {
      const parts = argumentsOf(field, '_field_type', 2);
      const selector = parts && this.field(parts[0]);
      if (!selector) return undefined;
      fields.push({ selector, type: this.type(parts[1], depth + 1) });
    }
    return { kind: 'recordType', start, end, fields, more: more && this.type(more, depth + 1) };
  }
}
