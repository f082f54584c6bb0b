import type { ComponentChildren } from 'preact';
import { partsOf, type Place, showPlace } from '../state/fields.js';
import type { State } from '../state/store.js';

export interface View {
  state: State;
}

export const PlaceLink = ({ place }: { place: Place }) => (
  <button class="link" onClick={() => showPlace(place)}>
    {place.label}
  </button>
);

/** A message of the pipeline's. Each flag in it becomes a link to the control that stands for that flag. */
export function Message({ state, text }: View & { text: string }) {
  return (
    <span class="message">
      {partsOf(state.setup, text).map((part) =>
        typeof part === 'string' ? part : <PlaceLink place={part} />,
      )}
    </span>
  );
}

export function Messages({
  state,
  kind,
  texts,
}: View & { kind: 'note' | 'warning' | 'error'; texts: (string | undefined)[] }) {
  const given = [...new Set(texts)].filter((text) => text !== undefined);
  if (given.length === 0) return null;
  return (
    <ul class={`messages ${kind}`} role={kind === 'error' ? 'alert' : undefined}>
      {given.map((text) => (
        <li key={text}>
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
