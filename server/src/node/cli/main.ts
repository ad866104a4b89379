import { isMainThread } from 'node:worker_threads';
import { name as tool, version } from '../../../../package.json';
import { optimiseSparingly } from '../engine';
import { NoAnswer, printFailureAsJson } from './answer';
import { type Subcommand, COMMANDS } from './commands';
import { commandHelp, generalHelp } from './help';
import { type OptionName, parseArguments, UsageError } from './options';
import { causeOf, ExitCode, Terminal } from './terminal';

async function run(args: readonly string[], terminal: Terminal): Promise<void> {
  const { words, options } = parseArguments(args);
  if (options.version) return terminal.print(`${version}\n`);
  const [name, ...operands] = words[0] === 'help' ? words.slice(1) : words;
  if (options.help || words[0] === 'help')
    return terminal.print(name ? commandHelp(commandNamed(name)) : generalHelp());
  const command = commandNamed(name);
  const foreign = Object.keys(options).find((option) => !command.options.includes(option as OptionName));
  if (foreign) throw new UsageError(`${name} has no option --${foreign}`);
  // An unset shell variable must not stand for the current folder.
  const [empty] = Object.entries(options).find(([, value]) => [value].flat().includes('')) ?? [];
  if (empty) throw new UsageError(`--${empty} is empty`);
  if (!command.operands && operands.length > 0) throw new UsageError(`${name} takes no ${operands[0]}`);
  return command.run({ operands, options, terminal });
}

function commandNamed(name: string | undefined): Subcommand {
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command) return command;
  const known = COMMANDS.map((candidate) => candidate.name).join(', ');
  throw new UsageError(`${name ? `unknown command "${name}"` : 'no command given'}; choose from ${known}`);
}

async function main(args: readonly string[]): Promise<void> {
  optimiseSparingly();
  const terminal = new Terminal();
  try {
    await run(args, terminal);
  } catch (error) {
    terminal.note(causeOf(error));
    terminal.raise(error instanceof NoAnswer ? ExitCode.Findings : ExitCode.Trouble);
    if (args.includes('--json')) await printFailureAsJson(terminal, causeOf(error));
    const command = COMMANDS.some(({ name }) => name === args[0]) ? `${args[0]} ` : '';
    if (error instanceof UsageError) terminal.note(`try "${tool} ${command}--help"`);
  }
  process.exitCode = terminal.exitCode;
}

async function thread(): Promise<void> {
  const [{ serveJobs }, { Checker }, { PageComposer }] = await Promise.all([
    import('./thread'),
    import('./checker'),
    import('./page-composer'),
  ]);
  serveJobs({ check: Checker, html: PageComposer });
}

void (isMainThread ? main(process.argv.slice(2)) : thread());
