import { benchCore } from './core';
import { benchEditing } from './editing';
import { benchGrowth } from './growth';
import { benchIndexing } from './indexing';
import { print } from './measure';

const [part, corpus] = process.argv.slice(2);
Promise.resolve(
  { core: benchCore, editing: benchEditing, indexing: benchIndexing, growth: benchGrowth }[part](corpus),
).then(print);
