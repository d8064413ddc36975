/** Runs @yowasp/yosys as a process of its own on the current folder, so that it can be timed out like the real one. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { messageOf } from './errors.js';

type Files = Record<string, unknown>;

interface Yowasp {
  readonly runYosys: (args: string[], files: Files, options: object) => Promise<Files>;
}

// The name is a variable because the package is optional, and the project must compile without it.
const name = '@yowasp/yosys';
const { runYosys } = (await import(name)) as Yowasp;
const names = readdirSync('.', { withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map((entry) => entry.name);
const forward = (stream: NodeJS.WriteStream) => (bytes: Uint8Array | null) => bytes && stream.write(Buffer.from(bytes));
let files: Files;
try {
  const inputs = Object.fromEntries(names.map((file) => [file, readFileSync(file)]));
  files = await runYosys(process.argv.slice(2), inputs, {
    stdout: forward(process.stdout),
    stderr: forward(process.stderr),
  });
} catch (error) {
  files = (error as { files?: Files }).files ?? {};
  process.stderr.write(`${messageOf(error)}\n`);
  process.exitCode = 1;
}
for (const [file, content] of Object.entries(files)) {
  if (!names.includes(file) && (typeof content === 'string' || content instanceof Uint8Array))
    writeFileSync(file, content);
}
