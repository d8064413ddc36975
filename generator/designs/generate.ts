import { remember } from '../algebra/lists.js';
import type { OnProgress } from '../dft/search.js';
import { WIDEST_VECTOR, type Netlist } from '../netlist/ir.js';
import type { Design, DesignOptions } from '../options/types.js';
import { shareLuts } from '../passes/luts/sharing.js';
import { joinVectors } from '../passes/vectors.js';
import { portsOf } from '../hdl/ports.js';
import { PRINTERS } from '../hdl/index.js';
import type { Circuit } from './circuit.js';
import { elaborateForClock, type Built } from './clocking.js';
import { deviceNotes } from './device-notes.js';
import { elaborate } from './elaborate.js';
import { headerOf } from './header.js';
import { kindOf } from './kinds/index.js';
import { reportOf, type Report } from './report.js';
import { isForClock } from './requests.js';
import { optionNotes, resolveWithCandidates } from './resolve.js';
import { longWaitNote } from './waiting.js';

export interface Generated {
  readonly design: Design;
  readonly netlist: Netlist;
  readonly report: Report;
  /** One self-contained file in the design's language. It is printed when first read. */
  readonly rtl: string;
  /** The same text a module at a time, for files too large to hold at once. */
  rtlPieces(): Iterable<string>;
  /** Those two in Verilog-2001, whatever the design's language. */
  readonly verilog: string;
  verilogPieces(): Iterable<string>;
  /** Where the circuit may not be what was meant. */
  readonly notes: readonly string[];
}

export interface GenerateHooks {
  readonly onProgress?: OnProgress;
  /** Called before the work starts, if it is likely to take a minute or more. */
  readonly onLongWait?: (note: string) => void;
}

function notesOn(design: Design, { engine: { copies, fold }, interval, netlist }: Circuit): string[] {
  const { parallel } = design;
  const wide = portsOf(netlist).find(({ width }) => width > WIDEST_VECTOR);
  return [
    ...(parallel !== undefined && copies !== undefined && copies < parallel
      ? [
          `--parallel ${parallel} is more than --fold ${fold} can use; built ${copies}, all that interval ${interval} takes`,
        ]
      : []),
    ...(wide && design.language === 'verilog'
      ? [
          `${wide.name} is ${wide.width} bits wide, and Verilog tools need accept only ${WIDEST_VECTOR}; --beat W avoids that`,
        ]
      : []),
    ...(kindOf(design).notes?.(design) ?? []),
  ];
}

/** These passes serve only the reader of the RTL, so drafts go without them. */
const tidied = (circuit: Circuit): Circuit => ({
  ...circuit,
  netlist: { ...circuit.netlist, top: joinVectors(shareLuts(circuit.netlist.top)) },
});

/** Throws a UsageError for options that make no design. */
export function generate(options: DesignOptions, { onProgress, onLongWait }: GenerateHooks = {}): Generated {
  const { design: asked, candidates } = resolveWithCandidates(options);
  const warning = longWaitNote(asked, candidates);
  if (warning) onLongWait?.(warning);
  return finished(
    options,
    isForClock(asked)
      ? elaborateForClock(asked, onProgress)
      : { design: asked, circuit: elaborate(asked, candidates, onProgress) },
  );
}

/** A circuit with its report and its RTL. */
export function finished(options: DesignOptions, { design, circuit: built }: Built): Generated {
  const circuit = tidied(built);
  const { netlist } = circuit;
  const report = reportOf(design, circuit);
  const inVerilog: Design =
    design.language === 'verilog'
      ? design
      : { ...design, language: 'verilog', options: { ...design.options, lang: undefined } };
  const piecesOf = (printed: Design): Iterable<string> =>
    PRINTERS[printed.language].file(headerOf(printed, netlist, report), netlist, printed.options);
  const texts = new Map<Design, string>();
  const textOf = (printed: Design): string => remember(texts, printed, () => [...piecesOf(printed)].join(''));
  return {
    design,
    netlist,
    report,
    notes: [...optionNotes(options, design), ...notesOn(design, circuit), ...deviceNotes(design, netlist, report)],
    rtlPieces: () => piecesOf(design),
    verilogPieces: () => piecesOf(inVerilog),
    get rtl(): string {
      return textOf(design);
    },
    get verilog(): string {
      return textOf(inVerilog);
    },
  };
}
