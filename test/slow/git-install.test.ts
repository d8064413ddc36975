import { pathToFileURL } from 'node:url';
import { test } from 'vitest';
import { PACKAGE_ROOT } from '../../generator/hdl/templates.js';
import { newFolder } from '../support/cli.js';
import { expectUsable } from '../support/install.js';

test('the last commit works when installed from a git URL', () =>
  expectUsable(newFolder(), `git+${pathToFileURL(PACKAGE_ROOT)}`));
