// A project of format 1 holds the texts of a job of format 1, where `compactness` was what is now the criterion `cuts`,
// and islands that were too small were left out. A search's `regions` were called `zones`.
import type { Settings } from '../types.js';

const AS_CRITERION = /^\s*compactness\s*=/;

function withCuts(settings: Settings): Settings {
  const { compactness = [], criterion = [], ...others } = settings;
  const weight =
    compactness.at(-1) || criterion.findLast((text) => AS_CRITERION.test(text))?.replace(AS_CRITERION, '');
  if (weight === undefined) return settings;
  return {
    ...others,
    criterion: [...criterion.filter((text) => !AS_CRITERION.test(text)), `cuts=${weight}`],
  };
}

const upgraded = (settings: Settings): Settings => ({
  ...withCuts(settings),
  islands: settings.islands?.length ? settings.islands : ['separate'],
});

interface Stored<Found> {
  setup: { options: Settings };
  runs: { settings: Settings; found: Found }[];
}

/** What it gives is checked as a project of format 2. */
export const fromFormat1 = (project: Stored<{ zones: unknown }>): Stored<{ regions: unknown }> => ({
  ...project,
  setup: { ...project.setup, options: upgraded(project.setup.options) },
  runs: project.runs.map(({ found: { zones, ...found }, ...run }) => ({
    ...run,
    settings: upgraded(run.settings),
    found: { ...found, regions: zones },
  })),
});
