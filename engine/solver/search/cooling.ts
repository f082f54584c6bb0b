export const COOLING_STEPS = 64;

/** The factor that takes `hot` to `cold` in COOLING_STEPS steps. Square roots are exact on every machine. */
export function coolingFactor(hot: number, cold: number): number {
  let factor = cold / hot;
  for (let steps = COOLING_STEPS; steps > 1; steps /= 2) factor = Math.sqrt(factor);
  return factor;
}
