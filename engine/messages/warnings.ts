export type Warn = (message: string) => void;

/** Notes each distinct warning in `warnings`, and passes it on. */
export function collecting(warnings: string[], warn?: Warn): Warn {
  return (message) => {
    if (warnings.includes(message)) return;
    warnings.push(message);
    warn?.(message);
  };
}
