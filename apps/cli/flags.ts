import { type Command, Option } from 'commander';
import { describeOptions, flagHelpOf, type OptionDescription, withoutMarkup } from '../../engine/index.js';
import { printWarning } from '../node/stderr.js';

/** Keeps the text of every use of the flag. */
const collected = (option: Option): Option =>
  option.argParser((text, earlier: string[] | undefined) => [...(earlier ?? []), text]);

function optionOf(description: OptionDescription, flag: string): Option {
  const { placeholder, default: preset, otherwise } = description;
  const shown = typeof preset === 'string' || typeof preset === 'number' ? preset : otherwise?.toLowerCase();
  const help = withoutMarkup(flagHelpOf(description) + (shown === undefined ? '' : ` (default: ${shown})`));
  if (placeholder === undefined) return new Option(flag, help);
  const option = new Option(`${flag} <${placeholder.toLowerCase()}>`, help);
  // Commander would take --no-data for the opposite of a switch --data.
  option.negate = false;
  return collected(option);
}

/** Adds the flags of a job, but not the MAP argument or --out, whose meanings differ between commands. */
export function addJobOptions(command: Command): Command {
  command.option('--job <file>', 'Read options from a JSON job file; flags win');
  for (const description of describeOptions()) {
    const { flag, group } = description;
    if (flag) command.addOption(optionOf(description, flag).helpGroup(`${group}:`));
  }
  return command;
}

/** Warns when a flag that takes one value is given again, as only the last counts. */
export function warnOfRepeats(command: Command): void {
  const repeatable = [
    ...describeOptions().flatMap(({ flag, repeatable }) => (repeatable ? [flag] : [])),
    '--vary',
  ];
  for (const option of command.options.filter(
    ({ required, long }) => required && !repeatable.includes(long),
  )) {
    let earlier: string | undefined;
    command.on(`option:${option.name()}`, (text: string) => {
      if (earlier !== undefined)
        printWarning(`${option.long} is given more than once, so ${text} replaces ${earlier}.`);
      earlier = text;
    });
  }
}
