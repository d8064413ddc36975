import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onExit } from 'signal-exit';

/**
 * Runs `work` in a new folder that holds `files`, and removes it however the process ends. Tools see only these
 * fixed names, never a user's path.
 */
export async function withScratch<T>(
  files: Readonly<Record<string, string>>,
  work: (folder: string) => Promise<T>,
): Promise<T> {
  // Make and ABC cannot work under a path with spaces or quotes.
  const folder = mkdtempSync(join(/^[\w/.+-]+$/.test(tmpdir()) ? tmpdir() : '/tmp', 'gen-cfft-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  const cancel = onExit(remove, { alwaysLast: true });
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return await work(folder);
  } finally {
    cancel();
    remove();
  }
}
