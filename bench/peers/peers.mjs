// Each peer answers by printing `holds` or `fails`. A question for a peer of word types is a `relation` (`<:` or `disjoint`) of two regexes.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter } from 'node:path';
import { fileWith, folderWith, fromBench } from '../files.mjs';
import { time, timeNode } from '../measure.mjs';
import { paragraph } from '../tables.mjs';
import { smtScript } from './smt-lib.mjs';

const AUTOMATON_JAR = process.env.AUTOMATON_JAR ?? '/usr/share/java/automaton.jar';
const require = createRequire(import.meta.url);

const questionFile = ({ relation, sides }) => fileWith('question.txt', [relation, ...sides].join('\n'));

function skip(what, why) {
  paragraph(`Skipped: ${what}. ${why}.`);
  return [];
}

const { dependencies } = require('./package.json');

function install(names) {
  const installed = () => names.every((name) => existsSync(fromBench(`peers/node_modules/${name}`)));
  if (!installed())
    spawnSync('npm install --no-package-lock --ignore-scripts', { cwd: fromBench('peers'), shell: true });
  if (!installed()) skip(names.join(' and '), '`npm install` failed in `bench/peers`');
  return installed();
}

/** These compare two files of JSON Schema. */
export function jsonPeers() {
  const names = ['jsoncompat', 'json-schema-diff'];
  return (install(names) ? names : []).map((name) => ({
    name: `${name} ${dependencies[name]}`,
    time: (pair, ...rest) => timeNode([fromBench(`peers/${name}.mjs`), pair.old, pair.new], ...rest),
  }));
}

function npmPeers() {
  if (!install(['refa', 'z3-solver'])) return [];
  const peer = (name, fileOf) => ({
    name: `${name} ${dependencies[name]}`,
    time: (question, ...rest) => timeNode([fromBench(`peers/${name}.mjs`), fileOf(question)], ...rest),
  });
  return [
    peer('refa', questionFile),
    peer('z3-solver', (question) =>
      fileWith('question.smt2', smtScript(question, require('refa').JS.Parser)),
    ),
  ];
}

function javaPeers() {
  const name = 'dk.brics.automaton';
  if (!existsSync(AUTOMATON_JAR)) return skip(name, 'Install libautomaton-java, or set `AUTOMATON_JAR`');
  const classes = folderWith();
  if (spawnSync('javac', ['-cp', AUTOMATON_JAR, '-d', classes, fromBench('peers/Brics.java')]).status !== 0)
    return skip(name, '`javac` is missing or failed');
  const args = ['-cp', AUTOMATON_JAR + delimiter + classes, 'Brics'];
  return [{ name, time: (question, ...rest) => time('java', [...args, questionFile(question)], ...rest) }];
}

/** Installs what it can, and says which peers are skipped. */
export function availablePeers() {
  return [...npmPeers(), ...javaPeers()];
}
