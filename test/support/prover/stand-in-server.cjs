// Stands in for `isabelle vscode_server`, with the quirks of Isabelle2024 that the bridge has to live with.
/* eslint-disable @typescript-eslint/no-require-imports */
const { spawn } = require('node:child_process');
const { existsSync, readFileSync } = require('node:fs');
const { basename, dirname, join } = require('node:path');
const { fileURLToPath } = require('node:url');
const { escaped, message, parse, run } = require('./stand-in-logic.cjs');

const [home, ...args] = process.argv.slice(2);
const logic = args[args.indexOf('-l') + 1];
/** By URI. */
const models = new Map();
let caret;
let lastOutput = '';
let poly;
let isAlive = true;

function send(message) {
  const body = JSON.stringify({ jsonrpc: '2.0', ...message });
  process.stdout.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}
const notify = (method, params) => send({ method, params });
const log = (message) => notify('window/logMessage', { type: 3, message });

function offsetAt(text, { line, character }) {
  const lines = text.split('\n');
  if (!(character <= lines[line]?.length)) return undefined;
  return lines.slice(0, line).reduce((sum, each) => sum + each.length + 1, character);
}

function positionsIn(text) {
  const starts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const lineOf = (offset, low = 0, high = starts.length) => {
    const middle = (low + high) >> 1;
    if (middle === low) return low;
    return starts[middle] <= offset ? lineOf(offset, middle, high) : lineOf(offset, low, middle);
  };
  const at = (offset) => ({ line: lineOf(offset), character: offset - starts[lineOf(offset)] });
  return ({ start, end }) => ({ start: at(start), end: at(end) });
}

/** A command runs again, and takes its time again, only if the text up to it or an import has changed. */
function evaluate(uri, depth = 0) {
  const model = models.get(uri);
  const { commands, comments } = parse(model.text);
  const [header] = commands;
  const facts = new Map([['refl', header]]);
  let basis = '';
  let isBlocked = false;
  let refusal;
  for (const imported of header?.args.slice(2, -1) ?? []) {
    const other = [...models.keys()].find((each) => each.endsWith(`/${imported.token}.thy`));
    if (other && depth < 20) {
      const result = evaluate(other, depth + 1);
      for (const [name, fact] of result.facts) facts.set(name, fact);
      basis += models.get(other).text;
      isBlocked ||= !result.reachesEnd;
    } else if (
      !/Main|Pure|\./.test(imported.token) &&
      !existsSync(join(dirname(fileURLToPath(uri)), `${imported.token}.thy`))
    )
      refusal = { ...imported, message: `Bad theory import "Draft.${imported.token}"` };
  }
  run(commands, facts);
  if (refusal)
    Object.assign(header, { error: refusal, output: [message('error', escaped(refusal.message))] });
  isBlocked ||= refusal !== undefined;
  for (const command of commands) {
    command.status = isBlocked ? 'unprocessed' : 'finished';
    if (isBlocked || !command.seconds) continue;
    const key = basis + model.text.slice(0, command.end);
    if (!model.started.has(key) && command.seconds < Infinity) setTimeout(flush, command.seconds * 1000 + 10);
    if (!model.started.has(key)) model.started.set(key, Date.now());
    if (Date.now() - model.started.get(key) >= command.seconds * 1000) continue;
    command.status = 'running';
    // A proof with `by` is forked, so what follows goes on.
    isBlocked = command.keyword !== 'by';
  }
  return { commands, comments: isBlocked ? [] : comments, facts, reachesEnd: !isBlocked };
}

function publish(uri, model) {
  const { commands, comments } = evaluate(uri);
  const where = (test) => commands.filter(test).map(({ start, end }) => ({ start, end }));
  const keywords = (test) =>
    commands.filter(test).map(({ start, keyword }) => ({ start, end: start + keyword.length }));
  const isOver = ({ status }) => status === 'finished';
  const hasFailed = (command) => command.error && (isOver(command) || command.keyword === 'theory');
  const rangeOf = positionsIn(model.text);
  // What is compared are offsets, and there is neither a version nor a severity.
  const isNew = (type, value) => model.published[type] !== (model.published[type] = JSON.stringify(value));
  const errors = commands.filter(hasFailed).map(({ error }) => error);
  if (isNew('diagnostics', errors))
    notify('textDocument/publishDiagnostics', {
      uri,
      diagnostics: errors.map((error) => ({ range: rangeOf(error), message: error.message })),
    });
  const entries = Object.entries({
    background_unprocessed1: where(({ status }) => status === 'unprocessed'),
    background_running1: where(({ status }) => status === 'running'),
    background_bad: keywords((each) => isOver(each) && (each.error || each.keyword === 'sorry')),
    text_overview_error: where(hasFailed),
    dotted_warning: keywords((each) => isOver(each) && each.warned),
    text_comment1: comments,
  })
    .filter(([type, ranges]) => isNew(type, ranges))
    .map(([type, ranges]) => ({
      type,
      content: ranges
        .map(rangeOf)
        .map(({ start, end }) => ({ range: [start.line, start.character, end.line, end.character] })),
    }));
  if (entries.length > 0) notify('PIDE/decoration', { uri, entries });
}

function commandAt(uri, position) {
  const offset = models.has(uri) ? offsetAt(models.get(uri).text, position) : undefined;
  return offset === undefined ? undefined : evaluate(uri).commands.findLast(({ start }) => start <= offset);
}

function showOutput() {
  const command = caret && commandAt(caret.uri, caret);
  const html =
    command?.status === 'finished' ? command.output.join('<span class="separator"> </span>\n') : '';
  if (html !== lastOutput && isAlive)
    notify('PIDE/dynamic_output', {
      content: html ? `<pre class="source">${html}</pre>` : '<pre class="source"/>',
    });
  lastOutput = html;
}

function flush() {
  if (!isAlive) return;
  showOutput();
  for (const [uri, model] of models) if (uri.endsWith('.thy')) publish(uri, model);
}

let timer;
function changed() {
  clearTimeout(timer);
  timer = setTimeout(() => ((timer = undefined), flush()), 30);
}

const HANDLERS = {
  initialize(_, id) {
    if (!existsSync(join(home, 'heaps', logic))) return log(`Missing heap image for session "${logic}"`);
    if (existsSync(join(home, 'silent'))) return;
    // Like the real one, it has a session of its own, and does not end with its parent.
    poly = spawn('sleep', ['1000'], { argv0: 'poly', detached: true, stdio: 'ignore' });
    poly.on('exit', () => ((isAlive = false), log('Return code: 137 (KILL SIGNAL)')));
    send({ id, result: { capabilities: {} } });
  },
  'textDocument/didOpen'({ textDocument: { uri, text } }) {
    models.set(uri, { text, started: new Map(), published: { diagnostics: '[]' } });
    changed();
  },
  'textDocument/didChange'({ textDocument: { uri }, contentChanges }) {
    const model = models.get(uri);
    const startOf = ({ range }) => offsetAt(model.text, range.start);
    for (const { range, text } of contentChanges.toSorted((a, b) => startOf(b) - startOf(a))) {
      const [start, end] = [range.start, range.end].map((position) => offsetAt(model.text, position));
      if (start === undefined || end === undefined) return log('Failed to apply document change');
      model.text = model.text.slice(0, start) + text + model.text.slice(end);
    }
    changed();
  },
  'PIDE/caret_update'(params) {
    caret = params;
    setTimeout(() => timer || showOutput(), 2);
  },
  'textDocument/hover'({ textDocument: { uri }, position }, id) {
    const command = commandAt(uri, position);
    const value = command?.fact && `fact "${basename(uri, '.thy')}.${command.args[0].token}"`;
    send({ id, result: { contents: value ? { language: 'plaintext', value } : [] } });
  },
  'textDocument/definition'({ textDocument: { uri }, position }, id) {
    const fact = commandAt(uri, position)?.fact;
    send({ id, result: fact ? [{ uri, range: positionsIn(models.get(uri).text)(fact) }] : [] });
  },
};

if (
  !/vscode_html_output/.test(readFileSync(join(home, 'src/Tools/VSCode/etc/options'), 'utf8')) &&
  args.some((arg) => /html_output/.test(arg))
) {
  console.error('*** Unknown option "vscode_html_output"');
  process.exit(2);
}

let input = Buffer.alloc(0);
process.stdin.on('data', (data) => {
  input = Buffer.concat([input, data]);
  for (let header; (header = /^Content-Length: (\d+)\r\n\r\n/.exec(input.toString('latin1', 0, 50)));) {
    const end = header[0].length + Number(header[1]);
    if (input.length < end) return;
    const { method, params, id } = JSON.parse(input.toString('utf8', header[0].length, end));
    input = input.subarray(end);
    // An unknown request is never answered.
    HANDLERS[method]?.(params, id);
  }
});
process.stdin.on('end', () => (poly?.kill(), process.exit()));
