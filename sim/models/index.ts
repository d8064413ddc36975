import type { Specification } from '../../generator/options/types.js';
import { decoderModel, encoderModel } from './codec.js';
import { convolutionModel } from './convolution.js';
import { chienModel, syndromesModel, transformModel } from './evaluation.js';
import { matrixModel } from './matrix.js';
import type { GoldenModel } from './model.js';
import { pointsModel } from './points.js';
import { shardDecoderModel, shardEncoderModel } from './shards.js';

const MODELS: Readonly<Record<Specification['task']['kind'], (specification: Specification) => GoldenModel>> = {
  dft: transformModel,
  syndromes: syndromesModel,
  chien: chienModel,
  decoder: decoderModel,
  encoder: encoderModel,
  points: pointsModel,
  matrix: matrixModel,
  convolve: convolutionModel,
  'shard encoder': shardEncoderModel,
  'shard decoder': shardDecoderModel,
};

export const goldenModel = (specification: Specification): GoldenModel =>
  MODELS[specification.task.kind](specification);
