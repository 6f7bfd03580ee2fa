/** Numbers written as text: "1,234.5", "1.234,5", "3.2%", "(4.1)", "$12". */

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** What a text is worth under each convention; NaN where it breaks that convention. */
export type Readings = Readonly<Record<DecimalMark, number>>;

const LONGEST_NUMBER = 60;
const PLAIN = /^-?\d+$/;
/** Three decimals are left to the full reading, as they may be thousands. */
const PLAIN_DECIMAL = /^-?\d+\.(\d{1,2}|\d{4,})$/;
const CURRENCY = /^(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|JPY|CHF|CNY)\s*|\s*(?:\p{Sc}|USD|EUR|GBP|JPY|CHF|CNY|kr\.?|zł)$/u;

/** Groups of three, or India's groups of two before the last three. */
const pattern = (group: string, decimal: string) =>
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}(?:${group}\\d{3})+|[1-9]\\d?(?:${group}\\d{2})+${group}\\d{3})(?:${decimal}(\\d*))?(e[-+]?\\d+)?$`,
    "i",
  );
const PATTERNS = { point: pattern("[,' ]", "\\."), comma: pattern("[.' ]", ",") };

/** Folds typographic and non-Latin forms into ASCII and removes padding, visible or not. */
export function plainText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim();
  return text
    .replace(/[²³¹⁰-⁹]/g, "^") // A footnote mark must not fold into a digit.
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/[‐-―−]/g, "-")
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[’٫٬٪]/g, (mark) => ({ "’": "'", "٫": ".", "٬": ",", "٪": "%" })[mark] ?? mark)
    .replace(/\s+/g, " ")
    .trim();
}

/** Peels off the sign, currency and percent marks, in whichever order they were written, each at most once. */
function unwrap(text: string): { digits: string; negative: boolean; percent: boolean } {
  const found = new Map<string, string>();
  const wrappers = { sign: /^\((.*)\)$|^[-+](.*)$|^(.*)-$/, percent: /^(.*)%$/, currency: CURRENCY };
  let digits = text.replace(/^'/, "");
  for (let pass = 0; pass < 3; pass++) {
    for (const [name, wrapper] of Object.entries(wrappers)) {
      const match = found.has(name) ? null : wrapper.exec(digits);
      if (!match) continue;
      found.set(name, digits);
      digits = (name === "currency" ? digits.replace(wrapper, "") : (match[1] ?? match[2] ?? match[3])).trim();
    }
  }
  return { digits, negative: found.get("sign")?.startsWith("+") === false, percent: found.has("percent") };
}

/** Undefined when the text is no number under either convention. */
export function readNumber(text: string): Readings | undefined {
  const plain = plainText(text);
  if (plain.length > LONGEST_NUMBER) return undefined;
  if (PLAIN.test(plain)) return { point: Number(plain), comma: Number(plain) };
  if (PLAIN_DECIMAL.test(plain)) return { point: Number(plain), comma: NaN };
  if (!/\d/.test(plain)) return undefined;
  const { digits, negative, percent } = unwrap(plain);
  const under = (mark: DecimalMark) => {
    const [, whole = "", fraction = "", exponent = "e0"] = PATTERNS[mark].exec(digits) ?? [];
    // Scientific notation has no thousands, so "1,234E+03" can be read one way only.
    if (whole + fraction === "" || (/\D/.test(whole) && /e/i.test(digits))) return NaN;
    // Moving the exponent, where dividing by 100 would round twice, makes "3.2%" exactly 0.032.
    const power = Number(exponent.slice(1)) - (percent ? 2 : 0);
    const value = Number(`${negative ? "-" : ""}0${whole.replace(/\D/g, "")}.${fraction}e${power}`);
    return Number.isFinite(value) ? value : NaN;
  };
  const readings = { point: under("point"), comma: under("comma") };
  return Number.isNaN(readings.point) && Number.isNaN(readings.comma) ? undefined : readings;
}
