// Each check of single commands by itself, over a whole theory.
import { commandProblems } from '../../server/src/isabelle/analysis/checks/command-pass';
import { innerSyntaxCheck } from '../../server/src/isabelle/analysis/checks/inner-syntax';
import { nameCheck } from '../../server/src/isabelle/analysis/checks/names';
import { antiquotationCheck } from '../../server/src/isabelle/analysis/document/antiquotation-checks';
import { typeCheck } from '../../server/src/isabelle/analysis/types/errors';
import { scopeOfSpan } from '../../server/src/isabelle/names/theory-in-context';

const alone = (check) => (context, library?) => commandProblems(context, [check], { library });

export const antiquotationProblems = alone(antiquotationCheck);
export const innerSyntaxProblems = alone(innerSyntaxCheck);
export const nameProblems = alone(nameCheck);
export const typeProblems = alone(typeCheck);

export const siteAt = (context, span) => ({
  context,
  span,
  command: context.theory.command(span),
  scope: scopeOfSpan(context, span),
});
