// From ASTs to types and sorts.
import type { TextRange } from '../text/ranges';
import { argumentsOf, type Ast, type AstConstant, CLASS, HOLE, TYPE, unfold, unmarked } from './ast';
import type { Budget } from './bounds';
import type { Meanings } from './meanings';
import type { ClassName, Constant, RecordType, Sort, Type, TypeName } from './term';

/** Whether the range of a constant holds its name. */
export function isWritten({ spelling, origin, notation }: AstConstant): boolean {
  return spelling !== undefined && !origin && !notation;
}

export class TypeResolver {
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
    if (ast.kind === 'choice') {
      const best = this.soundest(ast.alternatives, (one) => this.type(one, depth + 1));
      return best.length === 1 ? best[0] : { kind: 'unknownType', start, end, parts: best };
    }
    if (ast.kind === 'variable' && /^\??'/.test(ast.name))
      return { kind: 'typeVariable', start, end, name: ast.name };
    const [head, ...rest] = ast.kind === 'list' ? ast.items : [ast];
    const types = (asts: Ast[]): Type[] => asts.map((one) => this.type(one, depth + 1));
    if (head.kind === 'constant') {
      const { name } = head;
      if (name === `${TYPE}dummy`) return { kind: 'typeVariable', start, end, name: '_' };
      if (name === '_dummy_ofsort' && rest.length === 1)
        return { kind: 'typeVariable', start, end, name: '_', sort: this.sort(rest[0]) };
      if (name === '_ofsort' && rest.length === 2 && rest[0].kind === 'variable')
        return { kind: 'typeVariable', start, end, name: rest[0].name, sort: this.sort(rest[1]) };
      const record =
        /^_record_type(_scheme)?$/.test(name) && rest.length > 0 && this.recordType(ast, rest, depth);
      if (record) return record;
      if (name.startsWith(TYPE) || /^[a-z]/i.test(name))
        return { kind: 'typeApplication', start, end, constructor: this.typeName(head), args: types(rest) };
    }
    return { kind: 'unknownType', start, end, parts: types(head.kind === 'list' ? [head, ...rest] : rest) };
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
        binding: this.meanings.library('type', `Pure.${name}`),
      },
      args,
    };
  }

  /** The constant that a field's name stands for, with a suffix such as `_update`. */
  field(ast: Ast, suffix = ''): Constant | undefined {
    if (ast.kind !== 'constant' && ast.kind !== 'variable') return undefined;
    const origin = ast.kind === 'constant' ? ast.origin : undefined;
    const name = ast.name + suffix;
    const binding = this.meanings.term(name, origin)?.binding;
    return {
      kind: 'constant',
      start: ast.start,
      end: ast.end,
      name,
      written: !origin && ast.name !== HOLE,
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
    const least = Math.min(
      ...results.map(({ faults, isRest }) => (isRest ? Number.MAX_SAFE_INTEGER : faults)),
    );
    this.faults = before + least;
    return results.filter(({ faults }) => faults <= least).map(({ value }) => value);
  }

  private typeName(ast: AstConstant): TypeName {
    const { start, end, spelling: name = unmarked(ast.name), origin, notation } = ast;
    const isPure = ast.spelling === undefined && !origin;
    const binding = isPure ? this.meanings.library('type', `Pure.${name}`) : this.meanings.type(name, origin);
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
