// The LaTeX commands that take a key. Those that are rendered are those that are checked.

export type ReferenceForm = 'number' | 'named' | 'page' | 'title';
export type CitationForm = 'number' | 'authors' | 'silent';

function byCommand<Form extends string>(commands: Record<Form, string>): ReadonlyMap<string, Form> {
  return new Map(
    Object.entries<string>(commands).flatMap(([form, names]) =>
      names.split(' ').map((name) => [name, form as Form]),
    ),
  );
}

export const REFERENCE_COMMANDS = byCommand<ReferenceForm>({
  number: 'ref vref eqref',
  named: 'autoref cref Cref',
  page: 'pageref',
  title: 'nameref',
});

export const CITATION_COMMANDS = byCommand<CitationForm>({
  number: 'cite citep citealp parencite autocite citeyear',
  authors: 'citet citeauthor textcite Citet',
  silent: 'nocite',
});
