// @module-tag slow
import { test } from 'vitest';
import { CODE_PRESETS } from '../../../generator/index.js';
import { PLAIN_PRESETS, useLibfec } from '../../support/decoder.js';
import { expectSameErrorsAsLibfec } from '../../support/steps.js';

const libfec = useLibfec();

test.each(Object.keys(PLAIN_PRESETS))('%s finds the errors that libfec finds', (code) =>
  expectSameErrorsAsLibfec(libfec, CODE_PRESETS[code], { code, effort: 30 }),
);

test.each(['structured', 'direct'])('the dual basis agrees with encode_rs_ccsds under --arch %s', (arch) =>
  expectSameErrorsAsLibfec(
    libfec,
    CODE_PRESETS['ccsds-255-223'],
    { code: 'ccsds-255-223', dualBasis: true, arch, effort: 10 },
    'ccsds',
  ),
);
