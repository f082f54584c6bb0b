export interface Scale {
  place: (value: number) => number;
  ticks: number[];
}

/** The least of 1, 2 and 5 times a power of ten that is at least `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((factor) => factor * power >= size * (1 - 1e-9)) ?? 10);
}

/** Maps `least..most` onto `from..to`, with up to seven round ticks. */
export function linearScale(least: number, most: number, from: number, to: number, isWhole = false): Scale {
  const step = Math.max(roundStep((most - least) / 6), isWhole ? 1 : 0);
  const first = Math.ceil(least / step - 1e-9);
  const count = Math.floor(most / step + 1e-9) - first + 1;
  return {
    place: (value) => Math.round(10 * (from + ((value - least) / (most - least)) * (to - from))) / 10,
    ticks: Array.from({ length: count }, (_, at) => (first + at) * step),
  };
}

/** A scale with some room around `values`, even if they are all the same. */
export function scaleAround(values: number[], from: number, to: number): Scale {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const isWhole = values.every(Number.isInteger);
  const spread = most - least > 1e-6 * Math.abs(most) ? most - least : 0;
  const room = Math.max(spread * 0.08 || Math.abs(most) * 0.01 || 0.5, isWhole ? 0.5 : 0);
  return linearScale(least - room, most + room, from, to, isWhole);
}
