#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import yargs, { type Argv } from 'yargs';
import { UsageError } from '../generator/index.js';
import { quoted } from '../generator/options/errors.js';
import { VERSION } from '../generator/hdl/templates.js';
import { CheckError, errorCode, messageOf, ToolError } from '../system/errors.js';
import { bundleCommand } from './commands/bundle.js';
import { complexityCommand } from './commands/complexity.js';
import { exploreCommand } from './commands/explore.js';
import { generateCommand } from './commands/generate.js';
import { modelCommand } from './commands/model.js';
import { pageCommand } from './commands/page.js';
import { powerCommand } from './commands/power.js';
import { proveCommand } from './commands/prove.js';
import { synthCommand } from './commands/synth.js';
import { verifyCommand } from './commands/verify.js';
import { Arguments, DESIGN_FLAGS, type Command, type Flags } from './flags.js';
import { matrixInFile } from './matrix-input.js';
import { nearest } from './spelling.js';
import { note, print } from './terminal.js';

// Node 20 optimises hundreds of functions that a run has already done with, and that slows it by a fifth. Later
// versions have no such flag.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=600000');

const COMMANDS = [
  generateCommand,
  modelCommand,
  verifyCommand,
  proveCommand,
  bundleCommand,
  synthCommand,
  powerCommand,
  exploreCommand,
  complexityCommand,
  pageCommand,
];

const nameOf = ({ usage }: Command): string => usage.split(' ')[0];

const flagsOf = ({ flags, takesDesign }: Command): Flags => ({ ...(takesDesign ? DESIGN_FLAGS : {}), ...flags });

/** In place of yargs's strict mode, to say what was probably meant. */
function rejectStrays(
  command: Command,
  values: Readonly<Record<string, unknown>>,
  words: readonly (string | number)[],
): void {
  const flags = Object.keys(flagsOf(command));
  const known = [
    '_',
    '$0',
    ...flags,
    ...(flags.includes('output') ? ['o'] : []),
    ...(command.usage.match(/(?<=\[)\w+/g) ?? []),
  ];
  const help = `see gen-cfft ${command === generateCommand ? '' : `${nameOf(command)} `}--help`;
  const flag = Object.keys(values).find((key) => !known.includes(key));
  if (flag !== undefined) {
    const owner = COMMANDS.find((other) => Object.hasOwn(other.flags, flag));
    const guess = nearest(flag, flags);
    const suggestion = owner
      ? `it belongs to ${`gen-cfft ${nameOf(owner)}`.replace(' $0', ' itself')}`
      : guess
        ? `did you mean --${guess}?`
        : help;
    throw new UsageError(`unknown flag ${quoted(`--${flag}`).slice(1, -1)}; ${suggestion}`);
  }
  const word = words.slice(command === generateCommand ? 0 : 1).map(String)[0];
  if (word === undefined) return;
  const guess = command === generateCommand ? nearest(word, COMMANDS.slice(1).map(nameOf)) : undefined;
  throw new UsageError(`unexpected argument ${quoted(word)}; ${guess ? `did you mean the command ${guess}?` : help}`);
}

function parser(): Argv {
  const base = yargs()
    .scriptName('gen-cfft')
    .usage(
      '$0 [command] [options]\n\nGenerates Verilog or VHDL for discrete Fourier transforms over GF(2^m), for polynomials, matrices and storage shards, and for Reed-Solomon and BCH codecs.',
    )
    .locale('en')
    .version(VERSION)
    .alias('help', 'h')
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'boolean-negation': false,
    })
    .wrap(Math.min(120, process.stdout.columns || 120))
    .epilogue('Exit status: 0 success, 1 a check failed, 2 bad usage or input, 3 an outside tool is missing or broke.')
    .exitProcess(false)
    .fail((message: string | null, error?: Error) => {
      throw error && error.name !== 'YError' ? error : new UsageError(`${message}; see gen-cfft --help`);
    });
  return COMMANDS.reduce<Argv>(
    (all, command) =>
      all.command(
        command.usage,
        command.summary,
        (own) => own.options(flagsOf(command)).example(command.examples.map((example) => [...example])),
        async (values) => {
          rejectStrays(command, values, values._);
          await command.run(new Arguments(values, await matrixInFile(new Arguments(values).design)));
        },
      ),
    base,
  );
}

/** yargs gives a one-letter flag one dash, and calls every value a string. */
const tidyHelp = (help: string): string =>
  help.replace(/^ {2}-([mn]) {5}/gm, '      --$1').replace(/\s+\[(string|boolean)\]$/gm, '');

function fail(error: unknown): void {
  const known = [CheckError, UsageError, ToolError].findIndex((kind) => error instanceof kind);
  const prefix = error instanceof CheckError ? 'FAIL: ' : known < 0 ? 'internal error: ' : '';
  note(`${prefix}${messageOf(error)}`);
  process.exitCode = known < 0 ? 3 : known + 1;
}

// A reader that has seen enough, as `head` does, is no fault.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') fail(new UsageError(`cannot write to standard output: ${messageOf(error)}`));
  process.exit();
});
process.stderr.on('error', () => undefined);

try {
  await parser().parseAsync(process.argv.slice(2), {}, (error, _, help) => {
    if (!error && help) print(`${tidyHelp(help)}\n`);
  });
} catch (error) {
  fail(error);
}
