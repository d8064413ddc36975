/** The values for the comment at the head of the Verilog file. */
import { formatPolynomial } from './algebra/polynomial.js';
import { beatsOf } from './architectures/interfaces/axis.js';
import { hex } from './architectures/part.js';
import { framingOf } from './elaborate.js';
import type { Netlist } from './netlist/ir.js';
import { kernelExponent, transformOf } from './options/context.js';
import { formatIndexList } from './options/index-list.js';
import { CCSDS_DUAL_BASIS } from './options/presets.js';
import type { Design } from './options/types.js';
import type { Report } from './report.js';
import { rangeOf } from './verilog/names.js';
import { portsOf } from './verilog/ports.js';

const PORT_MEANINGS: Readonly<Record<string, string>> = {
  clk: 'the clock; everything happens on its rising edge',
  rst: 'synchronous reset, active high; drops what is in flight',
  rst_n: 'asynchronous reset, active low; drops what is in flight',
  in_valid: 'in_data holds a vector',
  in_ready: 'the vector is taken on this edge, if in_valid is high',
  in_data: 'the input symbols',
  out_valid: 'out_data holds a result',
  out_ready: 'the result is taken on this edge; until then it holds still',
  out_data: 'the output symbols',
  out_roots: 'bit i is high where symbol i of the output data is zero',
  s_axis_tdata: 'one beat of the input frame',
  s_axis_tvalid: 'a beat is on offer',
  s_axis_tready: 'the beat is taken on this edge, if it is valid',
  s_axis_tlast: "marks the frame's last beat",
  m_axis_tdata: 'one beat of the output frame',
  m_axis_tvalid: 'a beat is on offer',
  m_axis_tready: 'the beat is taken on this edge; until then it holds still',
  m_axis_tlast: "marks the frame's last beat",
  frame_error: 'pulses once for each frame dropped for an early or late tlast',
};

export function headerView(design: Design, netlist: Netlist, report: Report): object {
  const { task, m, n } = design;
  const framing = framingOf(design);
  const ports = portsOf(netlist);
  const labels = ports.map(({ name, width }) => `${rangeOf(width)}${name}`);
  const labelWidth = Math.max(...labels.map(({ length }) => length));
  return {
    report,
    polynomial: formatPolynomial(design.poly),
    poly: hex(design.poly),
    alpha: hex(design.alpha),
    kernel: hex(transformOf(design).kernel),
    exponent: kernelExponent(design),
    dft: task.kind === 'dft' && {
      ...task,
      inputs: formatIndexList(design.inputs),
      outputs: formatIndexList(design.outputs),
      partial: design.inputs.length < n,
    },
    syndromes: task.kind === 'syndromes' && task,
    chien: task.kind === 'chien' && task,
    dualBasis: task.kind !== 'dft' && task.dualBasis && CCSDS_DUAL_BASIS.map(hex).join(' '),
    m,
    clocked: design.interface !== 'comb',
    stream: design.interface === 'axis' && {
      ...framing,
      inputBeats: beatsOf(framing.inputs, framing.beat),
      outputBeats: beatsOf(framing.outputs, framing.beat),
    },
    ports: ports.map(({ name, direction }, at) => ({
      direction: direction.padEnd(6),
      label: labels[at].padEnd(labelWidth),
      meaning: PORT_MEANINGS[name],
    })),
  };
}
