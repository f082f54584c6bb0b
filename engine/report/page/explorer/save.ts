// "Save this view" draws the current view as map.svg is drawn.
import type { Box } from '../../map/arcs.js';
import type { Scene } from '../../picture/body.js';
import { drawPicture } from '../../picture/picture.js';
import { byId, element } from '../dom.js';
import { dataUrlOf, toPng } from './png.js';

const TYPING_MS = 300;

function download(file: Blob, title: string, extension: string): void {
  const name =
    title
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(0, 80) ?? 'map';
  const href = URL.createObjectURL(file);
  element('a', { href, download: `${name}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function startSaving(current: () => { scene: Scene; box?: Box }): void {
  const [title, source] = ['picture-title', 'picture-source'].map(byId<HTMLInputElement>);
  const [preview, problem] = [byId<HTMLImageElement>('preview'), byId('picture-problem')];
  const draw = () => {
    const { scene, box } = current();
    const picture = drawPicture(scene, { box, title: title.value, source: source.value });
    return { file: new Blob([picture.svg], { type: 'image/svg+xml' }), name: picture.title };
  };
  const refresh = () => {
    const { file, name } = draw();
    // The default title is only a placeholder, so a typed title is kept when the figure changes.
    if (title.value === '') title.placeholder = name;
    void dataUrlOf(file).then((url) => (preview.src = url));
  };
  let timer = 0;
  title.oninput = source.oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(refresh, TYPING_MS);
  };
  byId('save').onclick = () => {
    source.defaultValue = current().scene.data.source;
    preview.removeAttribute('src');
    problem.hidden = true;
    byId<HTMLDialogElement>('saving').showModal();
    refresh();
  };
  byId('save-svg').onclick = () => {
    const { file, name } = draw();
    download(file, name, 'svg');
  };
  byId('save-png').onclick = () => {
    const { file, name } = draw();
    toPng(file).then(
      (png) => download(png, name, 'png'),
      () => (problem.hidden = false),
    );
  };
  byId('save-close').onclick = () => byId<HTMLDialogElement>('saving').close();
}
