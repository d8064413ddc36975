const circuits = [
  ...['structured', 'cse', 'prime-factor', 'additive', 'direct'].map((arch) => ({ arch })),
  { parallel: 1 },
  { parallel: 4, fold: 'mvp' },
  { arch: 'cse', parallel: 2 },
  { arch: 'prime-factor', parallel: 2 },
];
const interfaces = [{ interface: 'valid', pipeline: 2 }, { interface: 'handshake', reset: 'async-low' }, { beat: 8 }];

/** Every architecture and fold behind every clocked interface. */
export const SMALL_DESIGNS = [
  ...circuits.flatMap((circuit) => interfaces.map((ports) => ({ ...circuit, ...ports }))),
  { arch: 'horner', syndromes: true, nroots: 4, beat: 4, pipeline: 1 },
  { chien: true, nroots: 4, beat: 6 },
].map((options) => ({ m: 4, effort: 10, ...options }));
