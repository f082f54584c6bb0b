/** Bad input or usage (exit 2). The message names the cause and the fix. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** No feasible partition (exit 3). `proved` is false when the search merely found none. */
export class InfeasibleError extends Error {
  override readonly name = 'InfeasibleError';
  readonly proved: boolean;

  constructor(message: string, { proved }: { proved: boolean }) {
    super(message);
    this.proved = proved;
  }
}
