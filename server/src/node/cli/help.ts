import { name as tool } from '../../../../package.json';
import { type Subcommand, COMMANDS } from './commands';
import { columns } from './columns';
import { type OptionName, OPTIONS } from './options';

export function generalHelp(): string {
  return `Usage: ${tool} COMMAND [OPTION...] [PATH...]

Converts and checks Isabelle theories. No Isabelle is needed.

Commands:
${indented(COMMANDS.map(({ name, summary }) => [name, summary]))}
Options:
${optionList(['help', 'version'])}
Examples:
${indented([
  [`${tool} check src`, 'before a commit, or in CI'],
  [`${tool} encode --write src`, 'repair literal glyphs in place'],
  [`${tool} decode A.thy | less`, 'read a theory'],
  [`${tool} check --help`, "see a command's options"],
])}
Exit codes: 0 all is well; 1 a check fails, a query has no answer, or a rename
is refused; 2 misuse, or a file could not be read, written or analysed.
`;
}

export function commandHelp({ name, operands, summary, details, options }: Subcommand): string {
  return `Usage: ${`${tool} ${name} [OPTION...] ${operands}`.trim()}

${summary[0].toUpperCase()}${summary.slice(1)}.
${details}

Options:
${optionList([...options, 'help'])}`;
}

function optionList(names: readonly OptionName[]): string {
  return indented(
    names.map((name) => {
      const option = OPTIONS[name];
      const short = 'short' in option ? `-${option.short},` : '   ';
      return [`${short} --${name}${'value' in option ? ` ${option.value}` : ''}`, option.help];
    }),
  );
}

function indented(rows: readonly string[][]): string {
  return columns(rows.map((row) => ['', ...row]));
}
