import { expect } from 'vitest';

export function mutate(verilog, from, to) {
  const mutant = verilog.replace(from, to);
  expect(mutant === verilog, `${from} is not in the Verilog`).toBe(false);
  return mutant;
}

const HANDSHAKE = { m: 3, pipeline: 2 };
const AXIS = { m: 3, beat: 3 };

/** `bench` and `proof` are what each must report. */
export const CONTROL_FAULTS = [
  {
    name: 'back-pressure that is ignored',
    options: HANDSHAKE,
    from: /(assign advance = ).*;/,
    to: "$11'b1;",
    bench: /expected|withdrawn/,
    proof: /handshake.*(lost|withdrawn)/,
  },
  {
    name: 'an output that is withdrawn',
    options: HANDSHAKE,
    from: /assign out_valid = (.*);/,
    to: 'reg shy; always @(posedge clk) shy <= !rst && out_valid && !out_ready; assign out_valid = $1 & (out_ready | !shy);',
    bench: /withdrawn/,
    proof: /handshake.*withdrawn/,
  },
  {
    name: 'valid that waits for ready',
    options: HANDSHAKE,
    from: 'assign out_valid = ',
    to: '$&out_ready & ',
    bench: /hangs/,
    proof: /handshake.*never offered/,
  },
  {
    name: 'input taken during a stall',
    options: HANDSHAKE,
    from: /(assign in_ready = ).*;/,
    to: "$11'b1;",
    bench: /expected/,
    proof: /handshake.*(lost|hold|never)/,
  },
  {
    name: 'a reset that does nothing',
    options: HANDSHAKE,
    from: /if \(rst\)/g,
    to: "if (1'b0)",
    bench: /is X/,
    proof: /no defined value/,
  },
  {
    name: 'a reset that works only once',
    options: HANDSHAKE,
    from: /always @\(posedge clk\)\s+if \(rst\)/,
    to: 'reg used = 0; always @(posedge clk) used <= 1; always @(posedge clk) if (rst && !used)',
    bench: /no input accounts for/,
    proof: /used.* no defined value/,
  },
  {
    name: 'a missing tlast',
    options: AXIS,
    from: /(assign m_axis_tlast = ).*;/,
    to: "$11'b0;",
    bench: /tlast/,
    proof: /tlast/,
  },
  { name: 'padding that is not zero', options: AXIS, from: "7'b0", to: "7'b1", bench: /padding/, proof: /padding/ },
  {
    name: 'a short frame that is passed on',
    options: AXIS,
    from: 'at_last_beat & (s_axis_tvalid & s_axis_tlast)',
    to: '(s_axis_tvalid & s_axis_tlast)',
    bench: /no input accounts|expected/,
    proof: /handshake/,
  },
  {
    name: 'a silent frame_error',
    options: AXIS,
    from: /(assign frame_error = ).*;/,
    to: "$11'b0;",
    bench: /frame_error/,
    proof: /frame_error does not pulse/,
  },
  {
    name: 'inverted root flags',
    options: { m: 3, chien: true, nroots: 2 },
    from: 'assign out_roots = ',
    to: '$&~',
    bench: /out_roots/,
    proof: /out_roots/,
  },
];
