import type { ComponentChildren } from 'preact';
import { type Place, showPlace, withPlaces } from '../state/form/fields.js';
import { current, type State, update } from '../state/store.js';
import { setOption } from '../state/form/setup.js';
import { partsOfKind, render, type Text } from '../../../../engine/index.js';

export interface View {
  state: State;
}

export const PlaceLink = ({ place }: { place: Place }) => (
  <button class="link" onClick={() => showPlace(place)}>
    {place.label}
  </button>
);

function accept(doubt: string): void {
  setOption('accept', [...(current().setup.options.accept ?? []), doubt]);
  update({ notice: undefined });
}

/** A message of the pipeline's. Each option in it becomes a link to its control. */
export function Message({ state, text }: View & { text: Text }) {
  const accepted = state.setup.options.accept ?? [];
  const doubt = partsOfKind(text, 'option').find(({ field }) => field === 'accept')?.value;
  return (
    <span class="message">
      {withPlaces(state.setup, text).map((part) =>
        typeof part === 'string' ? part : <PlaceLink place={part} />,
      )}
      {doubt !== undefined && !accepted.includes(doubt) && (
        <button class="accept" onClick={() => accept(doubt)}>
          Accept and go on
        </button>
      )}
    </span>
  );
}

export function Messages({
  state,
  kind,
  texts,
}: View & { kind: 'note' | 'warning' | 'error'; texts: (Text | undefined)[] }) {
  const given = [
    ...new Map(texts.flatMap((text) => (text === undefined ? [] : [[render(text), text] as const]))),
  ];
  if (given.length === 0) return null;
  return (
    <ul class={`messages ${kind}`} role={kind === 'error' ? 'alert' : undefined}>
      {given.map(([key, text]) => (
        <li key={key}>
          <Message state={state} text={text} />
        </li>
      ))}
    </ul>
  );
}

export const StepTitle = ({ children }: { children: ComponentChildren }) => (
  <h2 id="step-title" tabIndex={-1}>
    {children}
  </h2>
);

export const Figures = ({ items }: { items: [value: string, label: string][] }) => (
  <dl class="figures">
    {items.map(([value, label]) => (
      <div>
        <dt>{label}</dt>
        <dd>{value}</dd>
      </div>
    ))}
  </dl>
);
