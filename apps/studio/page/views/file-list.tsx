import type { ComponentChildren } from 'preact';
import { useRef } from 'preact/hooks';
import { splitNamedFile } from '../../../../engine/index.js';
import { isListed, ownerOf, type Role, roleOf, ROLES } from '../../roles.js';
import type { Settings, Source } from '../../types.js';
import { addFiles, removeFiles, setRole } from '../state/files.js';
import { setOption } from '../state/form/setup.js';
import type { View } from './message.js';

export const sizeOf = ({ size }: Blob): string =>
  size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`;

export function FileButton({
  accept,
  isPrimary,
  children,
}: {
  accept?: string;
  isPrimary?: boolean;
  children: ComponentChildren;
}) {
  const input = useRef<HTMLInputElement>(null);
  function take(): void {
    void addFiles([...(input.current?.files ?? [])]);
    // So that the same file can be chosen again.
    input.current!.value = '';
  }
  return (
    <>
      <button class={isPrimary ? 'primary' : undefined} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input ref={input} type="file" hidden multiple={!accept} accept={accept} onChange={take} />
    </>
  );
}

function Counter({ options, name }: { options: Settings; name: string }) {
  const entries = options.records.map(splitNamedFile);
  function set(text: string): void {
    const counter = text.replace(/[=/\\]/g, '').trim();
    const own = counter ? `${counter}=${name}` : name;
    setOption(
      'records',
      options.records.map((entry, at) => (entries[at].file === name ? own : entry)),
    );
  }
  return (
    <label class="row hint">
      Count its rows as the column
      <input
        type="text"
        placeholder="(not counted)"
        value={entries.find(({ file }) => file === name)?.name ?? ''}
        onInput={(event) => set(event.currentTarget.value)}
      />
    </label>
  );
}

function Part({ options, name }: { options: Settings; name: string }) {
  const [role, owner] = [roleOf(options, name), ownerOf(options, name)];
  if (!role && owner) return <span class="hint">Goes with {owner}</span>;
  if (isListed(options, name)) return <span class="hint">A list of ids</span>;
  return (
    <>
      <select
        aria-label={`What ${name} is`}
        value={role ?? ''}
        onChange={(event) => setRole(name, (event.currentTarget.value || undefined) as Role | undefined)}
      >
        {Object.entries(ROLES).map(([value, label]) => (
          <option value={value}>{label}</option>
        ))}
        <option value="">Not used</option>
      </select>
      {role === 'records' && <Counter options={options} name={name} />}
    </>
  );
}

function FileCard({
  options,
  source: { name, blob },
  companions,
}: {
  options: Settings;
  source: Source;
  companions: string[];
}) {
  return (
    <li>
      <div class="row">
        <strong>{name}</strong>
        <span class="hint">{sizeOf(blob)}</span>
        <button
          class="quiet"
          aria-label={`Remove ${name}`}
          onClick={() => removeFiles([name, ...companions])}
        >
          ×
        </button>
      </div>
      {companions.length > 0 && <span class="hint">With {companions.join(', ')}</span>}
      <Part options={options} name={name} />
    </li>
  );
}

/** The map comes first, and a shapefile's parts share its card. */
export function FileList({
  state: {
    sources,
    setup: { options },
  },
}: View) {
  const names = sources.map(({ name }) => name);
  const cardOf = (name: string) =>
    names.find((owner) => !roleOf(options, name) && owner === ownerOf(options, name)) ?? name;
  const isMap = ({ name }: Source) => Number(roleOf(options, name) === 'map');
  const cards = sources.filter(({ name }) => cardOf(name) === name).sort((a, b) => isMap(b) - isMap(a));
  return (
    <div id="files">
      <ul class="files">
        {cards.map((source) => (
          <FileCard
            key={source.name}
            {...{ options, source }}
            companions={names.filter((name) => name !== source.name && cardOf(name) === source.name)}
          />
        ))}
      </ul>
      <p class="row">
        <FileButton>Add files</FileButton>
        <span class="hint">or drop tables and records anywhere</span>
      </p>
    </div>
  );
}
