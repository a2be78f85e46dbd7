/** The powers of ten that a double holds exactly. */
const EXACT_POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** Beyond this, the small terms of a product would underflow. */
const SMALLEST_EXPONENT = -250;
/** Multiplying by this parts a double into two halves whose products are exact (Dekker, 1971). */
const SPLITTER = 2 ** 27 + 1;
/** More than the relative error of a product that is carried in two doubles. */
const DOUBT = 2 ** -90;

/** For each negative power of ten, the nearest double and what that misses. They are worked out on first use. */
const smallPowers = new Float64Array(2 * (1 - SMALLEST_EXPONENT));

/**
 * The double nearest to `digits` × 10^`exponent`, as `Number` gives it, but without making and hashing a string.
 * `digits` is a safe integer from 0 up.
 */
export function decimal(digits: number, exponent: number): number {
  if (exponent <= 0 && exponent > -EXACT_POWERS.length) return digits / (EXACT_POWERS[-exponent] as number);
  const value = exponent < 0 && exponent >= SMALLEST_EXPONENT ? timesSmallPower(digits, -exponent) : Number.NaN;
  return Number.isNaN(value) ? parsed(digits, exponent) : value;
}

/** A function of its own, or V8 makes the strings also on the paths that do not need them. */
function parsed(digits: number, exponent: number): number {
  return Number(`${digits}e${exponent}`);
}

/** Multiplies with twice a double's precision. It gives NaN in the rare case that this leaves the rounding open. */
function timesSmallPower(digits: number, places: number): number {
  const power = smallPowers[2 * places] || learnPower(places);
  const product = digits * power;
  const digitsHigh = highHalf(digits);
  const powerHigh = highHalf(power);
  const digitsLow = digits - digitsHigh;
  const powerLow = power - powerHigh;
  const lost = digitsHigh * powerHigh - product + digitsHigh * powerLow + digitsLow * powerHigh + digitsLow * powerLow;
  const rest = lost + digits * (smallPowers[2 * places + 1] as number);
  const value = product + (rest + product * DOUBT);
  return value === product + (rest - product * DOUBT) ? value : Number.NaN;
}

function highHalf(value: number): number {
  const spread = value * SPLITTER;
  return spread - (spread - value);
}

function learnPower(places: number): number {
  const bits = Math.ceil(places * Math.log2(10)) + 128;
  const scaled = (1n << BigInt(bits)) / 10n ** BigInt(places);
  const unit = Number(1n << BigInt(bits));
  const nearest = Number(scaled);
  smallPowers[2 * places] = nearest / unit;
  smallPowers[2 * places + 1] = Number(scaled - BigInt(nearest)) / unit;
  return nearest / unit;
}
