import { batchesOf } from '../formats/output.js';
import type { Notify } from '../model/notices.js';
import type { Input } from './input/input.js';
import type { ConvertOptions } from './options/types.js';
import type { OutputEncoder } from './output/encoder.js';
import { InputParser, yieldAfterSteps } from './parse/input-parser.js';
import { planThreads } from './threads/plan.js';

/** Reads an input into an encoder, on threads if it can, and gives the bytes as they come. They are only lent. */
export async function* encodeInput(
  input: Input,
  encoder: OutputEncoder,
  options: ConvertOptions,
  notify: Notify,
): AsyncGenerator<Buffer[], void, void> {
  const parser = new InputParser(input, options, encoder.sinkFor(input.format, options), notify);
  const plan = planThreads(input, encoder.format, options);
  const steps = plan
    ? (await import('./threads/parallel.js')).readInParallel(input, parser, encoder, plan)
    : parser.run();
  for await (const parts of yieldAfterSteps(input, steps, () => encoder.out.takeLent())) yield* batchesOf(parts);
}
