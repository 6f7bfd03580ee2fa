/** "max_lags" as "Max lags". Labels keep the option's own name, which is what messages and formulas use. */
export function labelOf(name: string): string {
  return name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");
}
