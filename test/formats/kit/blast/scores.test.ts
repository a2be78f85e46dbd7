import { expect, it } from 'vitest';
import { exponential, fixed, formatBits, formatEvalue } from '../../../../src/formats/kit/blast/scores.js';

it.each([
  [1.5625, 3, '1.562'],
  [4.6875, 3, '4.688'],
  [0.25, 1, '0.2'],
  [-0.25, 1, '-0.2'],
  [10.5, 0, '10'],
  [1.005, 2, '1.00'],
  [0.35, 1, '0.3'],
])('rounds %d to %d decimals as printf does', (value, decimals, text) => {
  expect(fixed(value, decimals)).toBe(text);
});

it.each([
  [100050, 3, '1.000e+05'],
  [100150, 3, '1.002e+05'],
  [250000, 0, '2e+05'],
  [2e-5, 0, '2e-05'],
  [1e-300, 2, '1.00e-300'],
])('gives %d an exponent as printf does', (value, decimals, text) => {
  expect(exponential(value, decimals)).toBe(text);
});

it('chooses the form of a score by its size', () => {
  const evalues = [0, 8.9e-4, 0.00123, 0.456, 7.89, 12.3].map((evalue) => formatEvalue(evalue, 2));
  expect(evalues).toEqual(['0.0', '8.90e-04', '0.001', '0.46', '7.9', '12']);
  expect([45.82, 99.95, 204.9, 168312].map(formatBits)).toEqual(['45.8', '99', '204', '1.683e+05']);
});
