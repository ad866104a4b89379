/* eslint-disable @typescript-eslint/no-require-imports -- VS Code loads extensions as CommonJS */
const { connect } = require('node:net');
const { createInterface } = require('node:readline');
const vscode = require('vscode');

exports.activate = () => {
  const socket = connect(process.env.THY_COMPANION_SOCKET);
  socket.on('error', () => socket.destroy());
  createInterface({ input: socket }).on('line', async (line) => {
    const { id, source, args } = JSON.parse(line);
    let reply;
    try {
      const body = new Function('require', `return (${source})`)(require);
      reply = JSON.stringify({ id, value: await body(vscode, ...args) });
    } catch (error) {
      reply = JSON.stringify({ id, error: String(error?.stack ?? error) });
    }
    socket.write(`${reply}\n`);
  });
};
