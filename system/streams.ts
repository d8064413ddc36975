/** Files too long to hold in memory. */
import { closeSync, createReadStream, openSync, writeFileSync } from 'node:fs';
import { onExit } from 'signal-exit';
import { attempt, Drafts, faultOf } from './files.js';

/** `-` is standard input. */
export async function* readPieces(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* (path === '-' ? process.stdin : createReadStream(path)) as AsyncIterable<Uint8Array>;
  } catch (error) {
    throw faultOf('read', path, error);
  }
}

/** The file is written whole or not at all, even if the pieces fail or the process is interrupted. */
export async function writePieces(path: string, pieces: AsyncIterable<string | Uint8Array>): Promise<void> {
  const drafts = new Drafts();
  const cancel = onExit(() => drafts.discard());
  try {
    const file = attempt('write', path, () => openSync(drafts.pathFor(path), 'w'));
    try {
      for await (const piece of pieces) attempt('write', path, () => writeFileSync(file, piece));
    } finally {
      closeSync(file);
    }
    drafts.commit();
  } finally {
    cancel();
    drafts.discard();
  }
}
