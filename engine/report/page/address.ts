// Keeps the selection, the group, the colouring and the view after the # of the address, for a reload, a bookmark or a link.

/** `by.site` and the like hold an atlas's group. */
export type Address = Partial<
  Record<'area' | 'region' | 'color' | 'level' | 'view' | `by.${string}`, string>
>;

/** Browsers limit how often the address may change, and a drag changes the view on every frame. */
const PAUSE_MS = 150;

const read = (): Address => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
const namesSection = (): boolean => location.hash !== '' && !location.hash.includes('=');

let current: Address = {};
let timer = 0;

function write(): void {
  const entries = Object.entries(current).filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  const hash = entries.length > 0 ? `#${new URLSearchParams(entries)}` : '';
  if (hash !== location.hash && (hash !== '' || !namesSection()))
    history.replaceState(null, '', location.href.replace(/#.*|$/, hash));
}

export function remember(changes: Address): void {
  current = { ...current, ...changes };
  clearTimeout(timer);
  if ('view' in changes) timer = setTimeout(write, PAUSE_MS);
  else write();
}

/** What the address said when the page was opened. */
export const FIRST_ADDRESS = read();

/** Calls `restore` when the reader goes to another address in this page. A link to a section changes nothing. */
export function onNewAddress(restore: (address: Address) => void): void {
  addEventListener('hashchange', () => (namesSection() ? write() : restore(read())));
}
