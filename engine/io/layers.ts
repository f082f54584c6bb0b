import { InputError } from '../messages/errors.js';
import { sample } from '../messages/phrases.js';
import { nearestName } from '../messages/suggest.js';
import * as ref from '../messages/ref.js';
import { say, type Text } from '../messages/text.js';
import { columnsNamed } from './table.js';

/** One `--layer` serves the map and its table: it applies to whichever has a layer, object or sheet so named. */
export class LayerChoice {
  private used = false;
  private readonly seen: string[] = [];

  constructor(private readonly wanted?: string) {}

  /** The layer asked for; else the only one that is `likely`, or the only one at all. */
  pick<Layer extends { name: string; likely: boolean }>(file: string, noun: string, layers: Layer[]): Layer {
    for (const layer of layers) this.seen.push(layer.name);
    const [named] = this.wanted === undefined ? [] : columnsNamed(layers, this.wanted);
    if (named) {
      this.used = true;
      return named;
    }
    const likely = layers.filter((layer) => layer.likely);
    const candidates = likely.length > 0 ? likely : layers;
    if (candidates.length === 1) return candidates[0];
    if (candidates.length === 0)
      throw new InputError('which-layer', say`${ref.file(file)} holds no ${noun} with a map or table.`);
    const names = candidates.map((layer) => layer.name);
    const miss = this.wanted === undefined ? '' : say`, and none is named ${ref.value(this.wanted)}`;
    throw new InputError(
      'which-layer',
      say`${ref.file(file)} has several ${noun}s (${sample(names, 12)})${miss}. Choose one with
        ${ref.option('layer')}.${this.hint()}`,
    );
  }

  /** To go on from here, and leave this as it is. */
  copy(): LayerChoice {
    return Object.assign(new LayerChoice(this.wanted), { used: this.used, seen: [...this.seen] });
  }

  /** Call once every file is read. */
  checkUsed(files: Text): void {
    if (this.wanted === undefined || this.used) return;
    const fix =
      this.seen.length > 0
        ? `The choices are ${sample(this.seen, 12)}.`
        : say`Leave out ${ref.option('layer')}.`;
    throw new InputError(
      'which-layer',
      say`There is no layer, object or sheet ${ref.value(this.wanted)} in ${files}.${this.hint()} ${fix}`,
    );
  }

  private hint(): Text {
    const nearest = this.wanted === undefined || this.used ? undefined : nearestName(this.wanted, this.seen);
    return nearest === undefined ? '' : say` Did you mean ${ref.value(nearest)}?`;
  }
}
