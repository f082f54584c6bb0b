/** Text that is already safe to put in a page. Only `html` and `trusted` make it. */
export interface Markup {
  readonly markup: string;
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

export const trusted = (markup: string): Markup => ({ markup });

function render(content: Content): string {
  if (content === false || content === undefined) return '';
  if (typeof content === 'number') return String(content);
  if (typeof content === 'string') {
    return content
      .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)
      .replace(/[^\t\n\r -\ufffd]/g, '\ufffd'); // XML, and so map.svg, has no way to write control characters
  }
  return 'markup' in content ? content.markup : content.map(render).join('');
}

/** A template of HTML or SVG that escapes every string put into it, so users' text stays text. */
export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return trusted(parts.map((part, at) => part.replace(/\n\s*/g, '\n') + render(contents[at])).join(''));
}
