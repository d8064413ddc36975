/** Writes a command's files without harm to what their folder holds. */
import { createHash } from 'node:crypto';
import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../generator/options/errors.js';
import { makeFolder, readBytes, writeFiles } from '../system/files.js';

/** The command, and its flag that names the folder. */
export interface Writer {
  readonly command: string;
  readonly flag: string;
}

const digest = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');

const entryAt = (path: string): { isFile(): boolean } | undefined => lstatSync(path, { throwIfNoEntry: false });

/** Replaces a file only if it is, byte for byte, what the same command wrote earlier. Otherwise it writes nothing. */
export class GuardedFolder {
  /** Lists what was written here, as `sha256sum` would. */
  private readonly manifestName: string;

  constructor(
    private readonly folder: string,
    private readonly writer: Writer,
  ) {
    this.manifestName = `.gen-cfft-${writer.command}`;
  }

  /** Fails if one of these files could not be written. One whose `contents` are known may hold them already. */
  check(names: readonly string[], contents: Readonly<Record<string, string | undefined>> = {}): void {
    const manifest = this.readManifest();
    const foreign = names.filter((name) => {
      const [path, content] = [join(this.folder, name), contents[name]];
      const allowed = [manifest.get(name), content === undefined ? undefined : digest(content)];
      const entry = entryAt(path);
      return entry && !(entry.isFile() && allowed.includes(digest(readBytes(path))));
    });
    if (foreign.length > 0) throw this.inTheWay(foreign);
  }

  async write(files: Readonly<Record<string, string>>): Promise<void> {
    makeFolder(this.folder);
    this.check(Object.keys(files), files);
    const manifest = this.readManifest();
    for (const [name, content] of Object.entries(files)) manifest.set(name, digest(content));
    const listing = [...manifest].map(([name, sum]) => `${sum}  ${name}\n`).join('');
    await writeFiles(
      Object.entries({ ...files, [this.manifestName]: listing }).map(([name, content]) => [
        join(this.folder, name),
        content,
      ]),
    );
  }

  private inTheWay(names: readonly string[]): UsageError {
    const { command, flag } = this.writer;
    return new UsageError(
      `${JSON.stringify(this.folder)} holds ${names.join(', ')}, which ${command} did not write or which changed since; ` +
        `move that away, or choose another folder with ${flag}`,
    );
  }

  private readManifest(): Map<string, string> {
    const path = join(this.folder, this.manifestName);
    const entry = entryAt(path);
    if (!entry) return new Map();
    const lines = entry.isFile() ? readBytes(path).toString().trim().split(/\r?\n/) : [''];
    return new Map(
      lines.map((line) => {
        const match = /^([\da-f]{64}) {2}(\S+)$/.exec(line);
        if (!match) throw this.inTheWay([this.manifestName]);
        return [match[2], match[1]];
      }),
    );
  }
}

export const writeBundle = (folder: string, files: Readonly<Record<string, string>>): Promise<void> =>
  new GuardedFolder(folder, { command: 'bundle', flag: '-o' }).write(files);
