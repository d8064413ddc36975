import { code, reportsOf, table, type Section } from '../section.js';
import { xilinxTable } from './streams.js';

export const syndromes: Section = async () => {
  const designs = ['ccsds-255-223', 'dvb-204-188', 'kp4-544-514'].flatMap((name) =>
    [undefined, 'direct' as const].map((arch) => ({ code: name, syndromes: true, arch })),
  );
  const rows = (await reportsOf(designs)).map(({ command, arch, xor2 }) => [code(command), code(arch), xor2]);
  return { 'syndromes.md': table(['options', 'architecture', 'XOR2'], rows) };
};

export const decoders: Section = async () => ({
  'decoders.md': await xilinxTable([
    { code: 'kp4-544-514', decoder: true, beat: 32 },
    { code: 'dvb-204-188', decoder: true, beat: 8 },
    { code: 'ccsds-255-223', decoder: true },
    { code: 'dvb-204-188', decoder: true },
    { code: 'dvb-204-188', decoder: true, for: 'lut6' },
    { code: 'dvb-204-188', decoder: true, erasures: true },
    { code: 'dvb-204-188', encoder: true },
    { code: 'dvb-204-188', encoder: true, beat: 8 },
  ]),
});

export const wide: Section = async () => {
  const designs = [
    { code: 'kp4-544-514', beat: 68 },
    { code: 'dvb-204-188', beat: 204 },
  ].flatMap((options) => [undefined, 'direct' as const].map((arch) => ({ ...options, decoder: true, arch })));
  const steps = ['syndromes', 'key_equation', 'chien', 'forney', 'correction'];
  const rows = (await reportsOf(designs)).map(({ command, blocks, transistors, xor2, latency }) => [
    code(command),
    ...steps.map((step) => blocks.find(({ name }) => name === step)!.transistors),
    transistors,
    xor2,
    latency,
  ]);
  return { 'wide.md': table(['options', ...steps.map(code), 'all', 'XOR2', 'latency'], rows) };
};
