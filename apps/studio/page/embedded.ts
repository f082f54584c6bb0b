/** One of the gzipped files that tools/build/build-studio.mjs puts into the page. */
export async function embedded(name: string): Promise<Blob> {
  const text = atob(document.querySelector(`script[data-file="${name}"]`)?.textContent ?? '');
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).blob();
}
