// What an outsider can work out, by integer programs. It shares no code with the product.
import loadHighs from 'highs';

const highs = await (loadHighs as unknown as typeof loadHighs.default)();

/** A sum of the unknown counts, by their positions. Those in `minus` are taken away. */
export interface Sum {
  plus: number[];
  minus?: number[];
}

/** A sum that the outsider knows exactly, or else to lie between bounds. */
export interface Fact extends Sum {
  least?: number;
  most?: number;
}

export const valueOf = ({ plus, minus = [] }: Sum, counts: number[]): number =>
  plus.reduce((sum, at) => sum + counts[at], 0) - minus.reduce((sum, at) => sum + counts[at], 0);

const written = ({ plus, minus = [] }: Sum) =>
  [...plus.map((at) => `+ x${at}`), ...minus.map((at) => `- x${at}`)].join(' ');

function conditions(fact: Fact, truth: number[]): string[] {
  if (fact.plus.length === 0) return [];
  if (fact.least === undefined && fact.most === undefined)
    return [`${written(fact)} = ${valueOf(fact, truth)}`];
  return [
    `${written(fact)} >= ${fact.least ?? 0}`,
    ...(fact.most === undefined ? [] : [`${written(fact)} <= ${fact.most}`]),
  ];
}

/** The secrets that have one value in all tables of whole counts, none negative, that agree with the facts. */
export function workOut<Secret extends Sum>(secrets: Secret[], facts: Fact[], truth: number[]): Secret[] {
  const given = facts.flatMap((fact) => conditions(fact, truth));
  const names = truth.map((_, at) => `x${at}`);
  const open = new Set<Secret>();
  for (const secret of secrets.filter(({ plus }) => plus.length > 0)) {
    for (const other of [`>= ${valueOf(secret, truth) + 1}`, `<= ${valueOf(secret, truth) - 1}`]) {
      if (open.has(secret)) break;
      const lines = ['Minimize', names.map((name) => `0 ${name}`).join(' + '), 'Subject To', ...given];
      const answer = highs.solve(
        [...lines, `${written(secret)} ${other}`, 'General', ...names, 'End'].join('\n'),
      );
      if (answer.Status === 'Infeasible') continue;
      if (answer.Status !== 'Optimal') throw new Error(`HiGHS ended with "${answer.Status}".`);
      const counts = names.map((name) => Math.round(answer.Columns[name].Primal));
      for (const each of secrets) if (valueOf(each, counts) !== valueOf(each, truth)) open.add(each);
    }
  }
  return secrets.filter((secret) => !open.has(secret));
}

/** The secrets that the shown counts give away, and that the outsider could not have worked out without them. */
export const exposed = <Secret extends Sum>(
  secrets: Secret[],
  shown: Sum[],
  known: Fact[],
  truth: number[],
): Secret[] => {
  const found = workOut(secrets, [...shown, ...known], truth);
  const anyway = workOut(found, known, truth);
  return found.filter((secret) => !anyway.includes(secret));
};
