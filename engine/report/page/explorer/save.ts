// "Save this view": the picture that map.svg is, for what the map shows at the moment.
import type { Box } from '../../map/arcs.js';
import type { Scene } from '../../picture/body.js';
import { drawPicture } from '../../picture/picture.js';
import { byId, element } from '../dom.js';

/** Of the picture's 96 pixels to the inch, this makes 384 dots. */
const PNG_SCALE = 4;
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

/** The page's policy lets an image come from a data URL, and from nowhere else. */
const dataUrlOf = (file: Blob): Promise<string> =>
  new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.readAsDataURL(file);
  });

async function toPng(svg: Blob): Promise<Blob> {
  const image = element('img', { src: await dataUrlOf(svg) });
  await image.decode();
  const canvas = element('canvas', { width: PNG_SCALE * image.width, height: PNG_SCALE * image.height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error('The canvas gave no picture');
  return png;
}

export function startSaving(current: () => { scene: Scene; box?: Box }): void {
  const [title, source] = ['picture-title', 'picture-source'].map(byId<HTMLInputElement>);
  const [preview, problem] = [byId<HTMLImageElement>('preview'), byId('picture-problem')];
  const draw = () => {
    const { scene, box } = current();
    const svg = drawPicture(scene, { box, title: title.value, source: source.value });
    return new Blob([svg], { type: 'image/svg+xml' });
  };
  const refresh = () => void dataUrlOf(draw()).then((url) => (preview.src = url));
  let timer = 0;
  title.oninput = source.oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(refresh, TYPING_MS);
  };
  byId('save').onclick = () => {
    const { data, theme } = current().scene;
    // A title that the reader wrote stays for as long as the figure does.
    if (title.defaultValue !== theme.title) title.value = title.defaultValue = theme.title;
    source.defaultValue = data.source;
    preview.removeAttribute('src');
    problem.hidden = true;
    byId<HTMLDialogElement>('saving').showModal();
    refresh();
  };
  byId('save-svg').onclick = () => download(draw(), title.value, 'svg');
  byId('save-png').onclick = () =>
    void toPng(draw()).then(
      (png) => download(png, title.value, 'png'),
      () => (problem.hidden = false),
    );
  byId('save-close').onclick = () => byId<HTMLDialogElement>('saving').close();
}
