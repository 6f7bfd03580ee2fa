/** The options that type a reference case's model into a regime function. */
export function typedOptions({ Q, mu, Om, next_regime: nextRegime }) {
  const lists = { transition: Q, means: mu, covariances: Om, ...(nextRegime && { next_regime: nextRegime }) };
  return Object.entries(lists)
    .map(([name, values]) => `${name}=${values.flat(2).join(" ")}`)
    .join("; ");
}
