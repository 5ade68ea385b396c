/** Scales and their ticks. */
import { math, plain, raised, type Text } from "../text.ts";

export interface Tick {
  value: number;
  /** Minor ticks have none. */
  text?: Text;
}

export interface Axis {
  label: Text;
  isLog: boolean;
  /** The values at the left or bottom, and at the other end. */
  domain: [number, number];
  /** How far along the axis a value lies, from 0 to 1. */
  shareOf(value: number): number;
  valueAt(share: number): number;
  /** With about this many labels. */
  ticks(count: number): Tick[];
}

interface Notation {
  decimals?: number;
  /** By default, only very large and small numbers do. */
  usesPowers?: boolean;
}

interface AxisOptions {
  label: Text;
  isLog?: boolean;
  isWhole?: boolean;
  isReversed?: boolean;
  /** The share of the span to add at each end. */
  padding?: number;
  /** The user's limits and label, which take precedence. */
  range?: readonly [number, number];
  text?: string;
}

/** An axis that holds an extent, which may be empty or a single value. `name` starts the names of its options. */
export function axisOver(name: string, extent: [number, number], options: AxisOptions): Axis {
  const { isLog = false, range, text } = options;
  if (isLog && range !== undefined && range[0] <= 0) {
    throw new RangeError(
      `${name}Range starts at ${range[0]}, but the axis is logarithmic; give ${name}Scale: "linear"`,
    );
  }
  const [forward, back] = isLog ? [Math.log10, (power: number): number => 10 ** power] : [Number, Number];
  const limits = range?.map(forward) ?? padded(forward(extent[0]), forward(extent[1]), options.padding ?? 0);
  const [start, end] = options.isReversed ? limits.toReversed() : limits, [min, max] = limits.map(back);
  const slack = 1e-9, shareOf = (value: number): number => (forward(value) - start) / (end - start);
  return {
    label: text === undefined ? options.label : plain(text),
    isLog,
    domain: [back(start), back(end)],
    shareOf,
    valueAt: (share) => back(start + share * (end - start)),
    ticks: (count) =>
      (isLog && max > 4 * min ? logTicks(min, max, count) : linearTicks(min, max, count, options.isWhole))
        .filter(({ value }) => Math.abs(shareOf(value) - 0.5) <= 0.5 + slack),
  };
}

/** A number in plain digits, or else with a power of ten. */
export function numberText(value: number, { decimals, usesPowers }: Notation = {}): Text {
  if (value === 0) return plain("0");
  const size = Math.abs(value), sign = value < 0 ? "−" : "";
  if (!(usesPowers ?? needsPowers(size))) {
    return plain(`${sign}${decimals === undefined ? Number(size.toPrecision(8)) : size.toFixed(decimals)}`);
  }
  const [mantissa, exponent] = size.toExponential(8).split("e").map(Number);
  return math`${sign}${mantissa === 1 ? "" : `${mantissa}×`}10${raised(exponent)}`;
}

function needsPowers(size: number): boolean {
  return size < 1e-4 || size >= 1e6;
}

/** Each of the mantissas in each decade that reaches into a range. */
export function decadeSteps(min: number, max: number, mantissas: number[]): number[] {
  return integers(Math.floor(Math.log10(min)), Math.floor(Math.log10(max) + 1e-9))
    .flatMap((power) => mantissas.map((mantissa) => Number(`${mantissa}e${power}`)));
}

function padded(min: number, max: number, padding: number): number[] {
  if (!(min <= max)) return [0, 1];
  const margin = max - min > 1e-9 * Math.abs(max) ? padding * (max - min) : Math.max(0.5, Math.abs(max) / 10);
  return [min - margin, max + margin];
}

function linearTicks(min: number, max: number, count: number, isWhole = false): Tick[] {
  const least = Math.max((max - min) / count, isWhole ? 1 : 0);
  const step = decadeSteps(least, 10 * least, [1, 2, 5]).find((step) => step >= 0.75 * least)!;
  const parts = isWhole ? (step > 5 ? 5 : step) : step.toExponential()[0] === "2" ? 4 : 5, minor = step / parts;
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9)), usesPowers = needsPowers(Math.max(-min, max));
  return integers(Math.floor(min / minor), Math.ceil(max / minor)).map((index) => ({
    value: index * minor,
    text: index % parts === 0 ? numberText(index * minor, { decimals, usesPowers }) : undefined,
  }));
}

function logTicks(min: number, max: number, count: number): Tick[] {
  const decades = Math.log10(max / min), stride = Math.ceil(decades / (1.5 * count));
  const named = decades < 1.8 ? [1, 2, 5] : [1], usesPowers = min < 1e-3 || max >= 1e5;
  return decadeSteps(min, max, decades > 9 ? [1] : integers(1, 9)).map((value) => {
    const [mantissa, power] = value.toExponential().split("e").map(Number);
    if (!named.includes(mantissa) || power % stride !== 0) return { value };
    return { value, text: numberText(value, { usesPowers }) };
  });
}

export function integers(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
