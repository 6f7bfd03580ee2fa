/** The copula that ties each series to the factor, as the user names it and as plain data. */

export const LINK_NAMES = [
  "gaussian",
  "t",
  "t4",
  "t6",
  "gumbel",
  "survival-gumbel",
  "clayton",
  "survival-clayton",
] as const;
export type LinkName = (typeof LINK_NAMES)[number];

export interface Link {
  readonly family: "gaussian" | "t" | "gumbel" | "clayton";
  /** Turned by 180 degrees, so that its two tails change places. */
  readonly survival: boolean;
  /** Infinite except for t. */
  readonly df: number;
}

export const USUAL_DF = 4;

/** `df` is for the name "t". */
export function linkNamed(name: LinkName, df = USUAL_DF): Link {
  if (name === "t" || name === "t4" || name === "t6") {
    return { family: "t", survival: false, df: { t: df, t4: 4, t6: 6 }[name] };
  }
  const family = name.replace("survival-", "") as Link["family"];
  return { family, survival: family !== name, df: Infinity };
}

export function nameOfLink({ family, survival, df }: Link): LinkName {
  if (family === "t") return df === 4 || df === 6 ? `t${df}` : "t";
  return survival && family !== "gaussian" ? `survival-${family}` : family;
}

export function linkLabel({ family, survival, df }: Link): string {
  const label = { gaussian: "Gaussian", t: `t (${df} df)`, gumbel: "Gumbel", clayton: "Clayton" }[family];
  return survival ? `survival ${label}` : label;
}
