/** The kinds of value that a setting can take, each able to read itself from what the user typed. */
import { grouped, listOf } from "../../engine/words";
import { plainText } from "../reading/numbers";

/** One word or number of a setting's value. Words are in lower case. */
export type Token = string | number | boolean;

export interface Kind<Value> {
  /** Completes "lags must be ...". */
  readonly accepts: string;
  /** The words it knows, for suggestions and drop-down lists. */
  readonly words: readonly string[];
  /** It takes one of `words` and nothing else. */
  readonly closed?: boolean;
  /** Undefined when the tokens are not of this kind. */
  read(tokens: readonly Token[]): Value | undefined;
}

/** Splits at spaces, and at commas that cannot be decimal commas. */
export function tokensOf(text: string): string[] {
  return plainText(text)
    .toLowerCase()
    .replace(/^["“{[]+|["”}\]]{1,3}$/g, "")
    .replace(/ ?\+ (?=[a-z])| \+(?=[a-z])/g, "+")
    .split(/[\s;]+/)
    .map((word) => word.replace(/,$/, ""))
    .flatMap((word) => (/^[-+]?(\d*,\d+(e[-+]?\d+)?|[1-9]\d{0,2}(,000)+) ?%?$/.test(word) ? [word] : word.split(",")))
    .filter((word) => word !== "");
}

function numberOf(token: Token): number {
  if (typeof token !== "string") return typeof token === "number" ? token : NaN;
  const [, digits, percent] = /^([-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?)(%?)$/.exec(token) ?? [];
  return digits ? Number(digits.replace(",", ".")) / (percent ? 100 : 1) : NaN;
}

function single<Value>(read: (token: Token) => Value | undefined): Kind<Value>["read"] {
  return (tokens) => (tokens.length === 1 ? read(tokens[0]) : undefined);
}

export function whole(least: number, most: number): Kind<number> {
  return {
    accepts: `a whole number from ${grouped(least)} to ${grouped(most)}`,
    words: [],
    read: single((token) => {
      // In a count, "1,000" is a thousand and not one.
      const inThousands = typeof token === "string" && /^[1-9]\d{0,2}([,.]\d{3})+$/.test(token);
      const value = inThousands ? Number(token.replace(/\D/g, "")) : numberOf(token);
      return Number.isInteger(value) && value >= least && value <= most ? value + 0 : undefined;
    }),
  };
}

interface Bounds {
  readonly above?: number;
  readonly least?: number;
  readonly below?: number;
  readonly most?: number;
}

const BOUND_WORDS = { above: "above", least: "of at least", below: "below", most: "up to" };

export function decimal(bounds: Bounds = {}): Kind<number> {
  const { above = -Infinity, least = -Infinity, below = Infinity, most = Infinity } = bounds;
  const limits = Object.entries(bounds).map(([bound, value]) => `${BOUND_WORDS[bound as keyof Bounds]} ${value}`);
  return {
    accepts: `a number ${listOf(limits)}`.trim(),
    words: [],
    read: single((token) => {
      const value = numberOf(token);
      return value > above && value >= least && value < below && value <= most ? value : undefined;
    }),
  };
}

/** One of `words`. `synonyms` are accepted but not advertised. */
export function word<const Word extends string>(
  words: readonly Word[],
  synonyms: Readonly<Record<string, NoInfer<Word>>> = {},
): Kind<Word> {
  const spelling = (text: string) => text.replaceAll("_", "-");
  const meanings = new Map([...Object.entries(synonyms), ...words.map((known) => [spelling(known), known] as const)]);
  return {
    accepts: listOf(words, "or"),
    words,
    closed: true,
    // "survival gumbel" is one word typed with a space.
    read: (tokens) => meanings.get(spelling(tokens.join("-"))),
  };
}

const answer = word(["yes", "no"], { true: "yes", on: "yes", 1: "yes", false: "no", off: "no", 0: "no" });

export const yesNo: Kind<boolean> = {
  ...answer,
  read: (tokens) => answer.read(tokens) && answer.read(tokens) === "yes",
};

export function either<First, Second>(first: Kind<First>, second: Kind<Second>): Kind<First | Second> {
  return {
    accepts: `${first.accepts}, or ${second.accepts}`,
    words: [...first.words, ...second.words],
    read: (tokens) => first.read(tokens) ?? second.read(tokens),
  };
}

export function list<Item>(item: Kind<Item>, most: number): Kind<Item[]> {
  return {
    accepts: `${item.accepts} (or up to ${grouped(most)} of them, separated by spaces)`,
    words: item.words,
    read(tokens) {
      if (tokens.length > most) return undefined;
      const items = tokens.flatMap((token) => item.read([token]) ?? []);
      if (items.length === tokens.length) return items;
      const together = item.read(tokens);
      return together === undefined ? undefined : [together];
    },
  };
}
