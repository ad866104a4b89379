import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { builtinSymbols } from '../../server/src/isabelle/symbols/builtin';
import { documented, project } from './support/run';

const COMMANDS = ['encode', 'decode', 'check', 'symbols', 'tokens', 'lsp'];

test('--version and --help', () => {
  const { cli } = project();
  expect(cli(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  const { status, stdout } = cli(['--help']);
  expect(status).toBe(0);
  for (const command of COMMANDS) {
    expect(stdout).toContain(`\n  ${command} `);
    expect(cli([command, '-h']).stdout).toMatch(`Usage: isabelle-thy ${command} `);
  }
  expect(cli(['help', 'decode']).stdout).toContain('Isabelle rejects the result');
});

test.each([
  [[], 'no command given'],
  [['chek'], 'unknown command "chek"'],
  [['encode', '--wirte'], "Unknown option '--wirte'"],
  [['encode', '--constructor'], "Unknown option '--constructor'"],
  [['encode', '--write=no', '.'], "--write' does not take an argument"],
  [['encode', '--write'], '--write needs files or folders'],
  [['encode', '--symbols'], "'--symbols <value>' argument missing"],
  [['encode', '--symbols', '--write', '.'], "'--symbols' argument is ambiguous"],
  [['encode', '-', '-'], 'standard input can be read only once'],
  [['encode', '--write', ''], 'a path is empty'],
  [['check', '--write', '.'], 'check has no option --write'],
  [['check', '--stdin-name', 'A.thy', '.'], '--stdin-name needs standard input'],
  [['check', '--isabelle-home', 'nowhere', '.'], '--isabelle-home nowhere: no such folder'],
  [['check', '-d', 'nowhere', '.'], '--session-dir nowhere: no such folder'],
  [['html', '--out=', '.'], '--out is empty'],
  [['lsp', 'A.thy'], 'lsp takes no A.thy'],
])('%j is misuse', (args, message) => {
  const { cli, read } = project({ 'A.thy': '∧' });
  const { status, stdout, stderr } = cli(args);
  expect([status, stdout, read('A.thy')]).toEqual([2, '', '∧']);
  expect(stderr).toContain(message);
});

test('-- ends the options', () => {
  expect(project({ '-w.thy': '∧' }).cli(['encode', '--', '-w.thy']).stdout).toBe('\\<and>');
});

describe('symbols', () => {
  test("prints the manual's example", () => {
    const [command, ...output] = documented('command-line.md', 'symbols').split('\n');
    expect(project().shell(command.slice(2)).stdout).toBe(output.join('\n'));
  });

  test.each(['and', '\\<and>', '\\and', '∧', '/\\'])('finds %s first', (query) => {
    expect(JSON.parse(project().cli(['symbols', query, '--json']).stdout)[0]).toEqual({
      glyph: '∧',
      symbol: '\\<and>',
      codePoint: 'U+2227',
      latex: '\\isasymand',
      groups: ['logic'],
      typed: ['\\and', '/\\', '&'],
    });
  });

  test('lists all without a query, own ones too', () => {
    const { stdout } = project({ own: '\\<snow> code: 0x2603' }).cli(['symbols', '--symbols', 'own']);
    expect(stdout.trimEnd().split('\n').length).toBe(builtinSymbols.entries.length + 1);
    expect(stdout).toMatch(/^☃ +\\<snow> +U\+2603/m);
  });

  test('exits with 1 when nothing matches', () => {
    expect(project().cli(['symbols', 'nosuchname'])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: 'isabelle-thy: no symbol matches "nosuchname"\n',
    });
  });
});
