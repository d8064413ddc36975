import type { Specification } from '../../generator/options/types.js';
import { decoderModel, encoderModel } from './codec.js';
import { chienModel, syndromesModel, transformModel } from './evaluation.js';
import type { GoldenModel } from './model.js';

const MODELS: Readonly<Record<Specification['task']['kind'], (specification: Specification) => GoldenModel>> = {
  dft: transformModel,
  syndromes: syndromesModel,
  chien: chienModel,
  decoder: decoderModel,
  encoder: encoderModel,
};

export const goldenModel = (specification: Specification): GoldenModel =>
  MODELS[specification.task.kind](specification);
