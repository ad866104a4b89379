import { benchCore } from './core';
import { benchEditing } from './editing';
import { benchIndexing } from './indexing';
import { print } from './measure';

const [part, corpus] = process.argv.slice(2);
Promise.resolve({ core: benchCore, editing: benchEditing, indexing: benchIndexing }[part](corpus)).then(
  print,
);
