// A job with no rule only carries figures onto the given regions. Those may be anyone's, islands and all.
import type { Log } from '../../messages/log.js';
import { counted, sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { Model } from '../../model/index.js';
import type { Examined } from './examine.js';

const hasRules = ({ limits, decisions, within, regionCount }: Model): boolean =>
  limits.length > 0 || [decisions, within, regionCount].some((rule) => rule !== undefined);

/** The same without faults, or undefined if it is to be judged. An area that the file lacks may belong in some region's sums. */
export function asCarried(examined: Examined, name: string, log: Log): Examined | undefined {
  const { model, judgement, labelling, regionIds } = examined;
  const unlisted = new Set(labelling.unlisted);
  if (hasRules(model) || model.areas.some((row) => unlisted.has(row))) return undefined;
  const inPieces = judgement.faults.flatMap(({ rule, region }) =>
    rule === 'connected' ? String(regionIds[region]) : [],
  );
  if (inPieces.length > 0)
    log.warn(
      'regions-in-pieces',
      say`${ref.file(name)} has ${counted(inPieces.length, 'region')} in several pieces (${sample(inPieces)}).
        Their figures are those of all their areas.`,
    );
  return { ...examined, judgement: { ...judgement, faults: [] } };
}
