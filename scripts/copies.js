// What the two bundles share: data as JSON, and the licences of the packages that they copy in.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A plugin for rolldown. After a build, `notices` gives the licences. */
export function copies() {
  const folders = new Set();
  const licenceOf = (folder) => readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  return {
    name: 'copies',
    load(path) {
      const [folder] = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path) ?? [];
      if (folder) folders.add(folder);
      if (!path.endsWith('.json')) return null;
      // Data parses far faster as JSON than as code.
      const compact = JSON.stringify(JSON.parse(readFileSync(path, 'utf8')));
      return { code: `export default JSON.parse(${JSON.stringify(compact)});`, moduleType: 'js' };
    },
    notices: () =>
      [...folders]
        .sort()
        .map((folder) => `${folder.split('/').at(-1)}\n\n${readFileSync(join(folder, licenceOf(folder)), 'utf8')}`)
        .join('\n\n'),
  };
}
