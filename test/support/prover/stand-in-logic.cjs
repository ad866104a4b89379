// The stand-in's idea of Isar: just enough to answer the tests' theories as Isabelle does.
const KEYWORDS =
  'theory|lemma|by|apply|done|sorry|oops|proof|qed|thm|term|consts|declare|setup|ML_file|ML|try0|quickcheck|sledgehammer|end';
const TOKEN = /\(\*[^]*?\*\)|"[^"]*"|\\<open>[^]*?\\<close>|[\w.']+|\S/g;

const escaped = (text) =>
  text.replace(/[&<>"]/g, (c) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' }[c]};`);
const span = (name, html) => `<span class="${name}">${html}</span>`;
const message = (kind, html) => span(`${kind}_message`, html);

function term(text) {
  const word = (each) => {
    if (each === 'rev') return `<a href="file:/isabelle/src/HOL/List.thy#79">${span('block', each)}</a>`;
    if (each === 'mine') return span('block', each);
    return /^(xs|a)$/.test(each) ? span('free', each) : escaped(each);
  };
  const words = text.replaceAll('\\<and>', '∧').split(' ');
  return span('block', words.map((each) => each.split(/(\w+)/).map(word).join('')).join(span('break', ' ')));
}

function state(goals) {
  const lines = goals.map((goal, index) => span('subgoal', span('block', ` ${index + 1}. ${term(goal)}`)));
  const heading =
    goals.length > 0
      ? `goal (${goals.length} subgoal${goals.length > 1 ? 's' : ''}):`
      : 'goal:\nNo subgoals!';
  return message('state', ['proof (prove)', heading, ...lines].join('\n'));
}

function parse(text) {
  const commands = [];
  const comments = [];
  for (const { 0: token, index: start } of text.matchAll(TOKEN)) {
    const range = { start, end: start + token.length };
    if (token.startsWith('(*')) comments.push(range);
    else if (new RegExp(`^(${KEYWORDS})$`).test(token)) commands.push({ ...range, keyword: token, args: [] });
    else if (commands.length > 0) {
      commands.at(-1).args.push({ ...range, token });
      commands.at(-1).end = range.end;
    }
  }
  for (const command of commands) command.text = text.slice(command.start, command.end);
  return { commands, comments };
}

const isFalse = (goal) => /False|^rev xs = xs$/.test(goal);

/** Gives each command its `output`, its `error` and marks, and the `seconds` that it takes. */
function run(commands, facts) {
  let goals = [];
  let isOpen = false;
  for (const command of commands) {
    const { keyword, args, text } = command;
    const output = (command.output = []);
    const fail = (why, at = command) => {
      command.error = { start: at.start, end: at.end, message: why };
      output.push(message('error', escaped(why.replace('\\<^here>', '⌂'))));
    };
    const suggest = (lead) =>
      output.push(message('writeln', `${lead}: ${span('sendback', 'by simp')} (0 ms)`));
    command.seconds = /fun loop/.test(text) ? Infinity : Number(/seconds ([\d.]+)/.exec(text)?.[1] ?? 0);
    isOpen = keyword === 'lemma' || (isOpen && !/by|done|sorry|oops|qed/.test(keyword));
    const statement = args.find(({ token }) => token.startsWith('"'));
    if (statement && /\\<and> *"$/.test(statement.token)) {
      fail('Inner syntax error: unexpected end of input\\<^here>\nFailed to parse prop', statement);
    } else if (keyword === 'lemma' && statement) {
      if (args[1]?.token === ':') facts.set(args[0].token, args[0]);
      output.push(state((goals = [statement.token.slice(1, -1)])));
    } else if (keyword === 'apply') {
      const cases = ['[]', '(a # xs)'].map((list) => goals[0]?.replaceAll('xs', list));
      output.push(state((goals = [...(/induct/.test(text) ? cases : []), ...goals.slice(1)])));
    } else if (keyword === 'by' && (goals.some(isFalse) || /Seq.empty/.test(text))) {
      fail(`Failed to finish proof\\<^here>:\ngoal (1 subgoal):\n 1. ${goals[0]}`);
    } else if (keyword === 'thm' && args[0]) {
      command.fact = facts.get(args[0].token);
      if (command.fact) output.push(message('writeln', term('?t = ?t')));
      else fail(`Undefined fact: "${args[0].token}"\\<^here>`, args[0]);
    } else if (keyword === 'setup') {
      const { 1: name, index } = /binding (\w+)/.exec(text);
      facts.set(name, { start: command.start + index + 8, end: command.start + index + 8 + name.length });
    } else if (keyword === 'declare') {
      command.warned = true;
      output.push(message('warning', 'Ignoring duplicate safe introduction (intro!)\n?P ⟹ ?Q ⟹ ?P ∧ ?Q'));
    } else if (keyword === 'ML') output.push(message('writeln', escaped(text)));
    else if (keyword === 'end' && isOpen) fail('Bad context for command "end"\\<^here>');
    else if (keyword === 'quickcheck' && goals.some(isFalse))
      output.push(message('writeln', 'Quickcheck found a counterexample:\nxs = [a⇩1, a⇩2]'));
    else if (/try0|sledgehammer/.test(keyword) && !goals.some(isFalse))
      ['Found proof', 'Try this'].forEach(suggest);
  }
}

module.exports = { parse, run, message, escaped };
