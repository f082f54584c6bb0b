// The layer rules. docs/development/architecture.md explains the layers.

/** Each part of the engine may import only those before it. */
const engine = ['messages', 'solver', 'geometry', 'io', 'job', 'model', 'report', 'pipeline'];
/** The same within the solver. */
const solver = ['state', 'criteria', 'search', 'solve'];

/** What each folder outside the engine may import besides itself. */
const allowedByFolder = {
  statemachine: ['engine/pipeline'],
  functions: ['engine', 'statemachine', 'apps/node/zlib'],
  infra: ['statemachine', 'functions/cloud'],
  'apps/node': ['engine'],
  'apps/library': ['engine', 'apps/node'],
  'apps/studio': ['engine'],
  'apps/cli': ['engine', 'apps/node', 'functions/cloud', 'statemachine/state'],
  'apps/bridge': ['engine', 'apps/node', 'apps/cli'],
};
// These run in a browser too.
const core = '^(engine|apps/studio)/';
const ours = '^(engine|functions|statemachine|infra|apps|test|tools)/';

const looksOnlyDown = (root, stack) =>
  stack.slice(0, -1).map((folder, at) => ({
    name: `${folder}-looks-only-down`,
    severity: 'error',
    from: { path: `^${root}/${folder}/` },
    to: { path: `^${root}/(${stack.slice(at + 1).join('|')})/` },
  }));

module.exports = {
  forbidden: [
    ...looksOnlyDown('engine', engine),
    ...looksOnlyDown('engine/solver', solver),
    ...Object.entries({ engine: [], ...allowedByFolder }).map(([folder, allowed]) => ({
      name: `${folder.replace('/', '-')}-imports`,
      severity: 'error',
      from: { path: `^${folder}/` },
      to: { path: ours, pathNot: `^(${[folder, ...allowed].join('|')})[/.]` },
    })),
    {
      name: 'apps-use-the-entries',
      severity: 'error',
      // These two are the library's published types, which name the few inner files that are published too.
      from: { path: '^apps/', pathNot: '^apps/library/(index|types)\\.ts' },
      to: { path: '^engine/', pathNot: '^engine/(index|data|drawing|report/page/index)\\.ts|\\.css$' },
    },
    {
      name: 'only-the-judge-finds-faults',
      severity: 'error',
      from: { pathNot: '^engine/model/checks/(judge|faults)\\.ts' },
      to: { path: '^engine/model/(checks|decisions)/faults\\.ts' },
    },
    {
      name: 'the-report-sees-only-what-may-be-shown',
      severity: 'error',
      from: { path: '^engine/report/' },
      to: { path: '^engine/(job|model)/', pathNot: '^engine/model/figures/table\\.ts' },
    },
    {
      name: 'cloud-knows-no-handler',
      severity: 'error',
      from: { path: '^functions/cloud/' },
      to: { path: '^functions/', pathNot: '^functions/cloud/' },
    },
    {
      name: 'statemachine-takes-only-types',
      severity: 'error',
      from: { path: '^statemachine/' },
      to: { path: '^engine/', dependencyTypesNot: ['type-only'] },
    },
    {
      name: 'verifier-stands-alone',
      severity: 'error',
      from: { path: '^engine/solver/verif(y\\.ts|iers/)' },
      to: {
        path: '^engine/solver/',
        pathNot:
          '^engine/solver/(verify|verifiers|graph|constraints/limit|statistics/(locations|grouping|standardize|statistic|survey|grid))[/.]',
        reachable: true,
      },
    },
    {
      name: 'no-node-in-the-core',
      severity: 'error',
      from: { path: core },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'the-model-reads-no-files',
      severity: 'error',
      from: { path: '^engine/model/' },
      to: { path: '^engine/io/(files|source)\\.ts' },
    },
    {
      name: 'aws-stays-out-of-the-library',
      severity: 'error',
      from: { path: core },
      to: { path: 'node_modules/(@aws-|aws-)' },
    },
    {
      name: 'the-studio-page-only-asks-its-worker',
      severity: 'error',
      from: { path: '^apps/studio/page/' },
      to: { path: '^apps/studio/worker/' },
    },
    {
      name: 'the-studio-state-knows-no-view',
      severity: 'error',
      from: { path: '^apps/studio/page/state/' },
      to: { path: '^apps/studio/page/views/|node_modules/preact' },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
