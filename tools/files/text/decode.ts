import { InputError } from "../../../src/engine/errors";

const SAMPLE_LENGTH = 4096;
export const LARGEST_TEXT = 400_000_000;
const UNDECODABLE = "\ufffd";

/** Without a byte-order mark, UTF-16 shows in the zero that accompanies every digit and separator. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, index) => byte === 0 && index % 2 === side).length);
  if (Math.abs(odd - even) <= sample.length / 8) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Line by line, because a file edited in two programs can hold both encodings. */
function decodeWindows1252OrUtf8(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  const whole = utf8.decode(bytes);
  if (!whole.includes(UNDECODABLE)) return whole;
  // Without `stream`, some versions of Node take this encoding for Latin-1 and lose the euro sign and the dashes.
  const legacy = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  return legacy.replace(/^ï»¿|[^\r\n]+/g, (line, offset: number) => {
    const asUtf8 = utf8.decode(bytes.subarray(offset, offset + line.length));
    return asUtf8.includes(UNDECODABLE) ? line : asUtf8;
  });
}

export function decodeBytes(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  return order ? new TextDecoder(order).decode(bytes) : decodeWindows1252OrUtf8(bytes);
}

/** The text of a table, with "\n" for every line end. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes.length > LARGEST_TEXT) {
    throw new InputError(`The file is larger than ${LARGEST_TEXT / 1e6} MB. Keep only the columns you need.`);
  }
  const text = decodeBytes(bytes);
  const sample = text.slice(0, SAMPLE_LENGTH);
  // A few control characters turn up in exported text; in binary data about one byte in ten is one.
  if ((sample.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > 2 + sample.length / 20) {
    throw new InputError("The file is binary, or text in an unknown encoding. Save it as .xlsx or as CSV in UTF-8.");
  }
  if (/^\s*(<(\?xml|!doctype|html|table)\b|\[\s*[[{]|\{\s*")/i.test(sample)) {
    throw new InputError("The file holds a web page, XML or JSON, not a plain table. Save it as .xlsx or CSV.");
  }
  // Old programs pad fields with NUL and end the file with Ctrl-Z.
  return text.replace(/\r\n?/g, "\n").replaceAll("\0", " ").replaceAll("\x1a", " ");
}
