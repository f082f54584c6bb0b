import { render } from 'preact';
import { redo, undo } from './state/editing.js';
import { addFiles } from './state/files.js';
import { followState } from './state/follow.js';
import { current, subscribe } from './state/store.js';
import { App } from './views/app.js';
import { startWorker } from './worker.js';

const root = document.getElementById('app')!;
let isDue = false;

function draw(): void {
  isDue = false;
  render(<App state={current()} />, root);
}

followState();
subscribe(() => {
  if (!isDue) queueMicrotask(draw);
  isDue = true;
});
root.replaceChildren();
draw();
void startWorker();

addEventListener('dragover', (event) => {
  event.preventDefault();
  root.classList.add('dropping');
});
addEventListener('dragleave', () => root.classList.remove('dropping'));
addEventListener('drop', (event) => {
  event.preventDefault();
  root.classList.remove('dropping');
  void addFiles([...(event.dataTransfer?.files ?? [])]);
});

addEventListener('beforeunload', (event) => {
  if (current().isUnsaved) event.preventDefault();
});

addEventListener('keydown', (event) => {
  const key = event.key.toLowerCase();
  const isTyping = event.target instanceof HTMLInputElement && ['text', 'search'].includes(event.target.type);
  if (current().step !== 'edit' || isTyping || !(event.ctrlKey || event.metaKey) || !['z', 'y'].includes(key))
    return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) redo();
  else undo();
});
