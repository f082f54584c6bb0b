// Status and warnings go to stderr, so that stdout carries only what a script would read.
import type { SingleBar } from 'cli-progress';
import { type CommandSettings, type Listener, Log, type Progress, render } from '../../engine/index.js';
import { printable, printError } from '../node/stderr.js';

export class Terminal {
  private readonly settings: CommandSettings;
  private bar?: SingleBar;
  private shown?: { fraction: number; label: string };

  constructor(settings: CommandSettings) {
    this.settings = settings;
  }

  /** Shows a progress bar from now on, if someone is watching. */
  async open(label: string): Promise<void> {
    if (this.settings.quiet || !process.stderr.isTTY) return;
    const { SingleBar } = (await import('cli-progress')).default;
    // The cursor and line wrapping stay as they are, so Ctrl-C needs no handler and works at any moment.
    const format = '[{bar}] {percentage}% {label}';
    this.bar = new SingleBar({
      format,
      barsize: 24,
      linewrap: true,
      clearOnComplete: true,
      gracefulExit: false,
    });
    this.show(0, label);
  }

  /** Draws at once, as the work that follows may not yield to a timer. */
  show(fraction: number, label: string): void {
    if (!this.bar) return;
    if (!this.shown) this.bar.start(1, fraction, { label });
    this.shown = { fraction, label };
    this.bar.update(fraction, { label });
    this.bar.render();
  }

  readonly progress = ({ round, rounds, fraction }: Progress): void =>
    this.show(fraction, round === 0 ? 'Growing regions' : `Improving, round ${round} of ${rounds}`);

  readonly onMessage: Listener = ({ level, text }) => {
    if (level !== 'note') this.status(`Warning: ${render(text)}`);
    else if (!this.settings.quiet) this.status(render(text));
  };

  /** For the command's own messages. */
  readonly log = new Log(this.onMessage);

  /** Prints a command's result: `data` under --json, or else `text`. */
  result(text: string, data: unknown): void {
    this.close();
    if (this.settings.json) process.stdout.write(`${JSON.stringify(data, null, 2)}\n`);
    else if (!this.settings.quiet) process.stdout.write(`${printable(text)}\n`);
  }

  close(): void {
    if (this.shown) this.bar?.stop();
    this.shown = undefined;
  }

  private status(line: string): void {
    const { shown } = this;
    this.close();
    printError(line);
    if (shown) this.show(shown.fraction, shown.label);
  }
}
