import { setOption, TIDY } from '../../state/form/setup.js';
import type { View } from '../message.js';

/** The weights of `compactness`, with the tidy one in the middle. */
const WEIGHTS = [0, 0.25, 0.5, Number(TIDY), 2, 4, 8];

/** A job file may have a weight between two of the slider's. */
export function ShapeSlider({ state }: View) {
  const weight = Number(state.setup.options.compactness?.at(-1) ?? 0);
  const gaps = WEIGHTS.map((each) => Math.abs(each - weight));
  return (
    <div class="row slider">
      <span class="hint">Most alike</span>
      <input
        type="range"
        aria-label="Shapes"
        aria-valuetext={`Weight ${weight}`}
        title={`Weight ${weight}`}
        max={WEIGHTS.length - 1}
        value={gaps.indexOf(Math.min(...gaps))}
        onInput={({ currentTarget: { valueAsNumber: at } }) =>
          setOption('compactness', at > 0 ? [String(WEIGHTS[at])] : [])
        }
      />
      <span class="hint">Roundest</span>
    </div>
  );
}
