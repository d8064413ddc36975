import type { Language } from '../options/names.js';
import type { Printer } from './printer.js';
import { verilog } from './verilog/print.js';
import { vhdl } from './vhdl/print.js';

export const PRINTERS: Readonly<Record<Language, Printer>> = { verilog, vhdl };
