const LIMIT = 5_000_000;

/** Excel on the web takes at most 5 MB in a request and gives at most 5 MB in a response. */
export function exceedsPayload(json: string): boolean {
  // A UTF-16 unit is at most three bytes, so most messages need no encoding to tell.
  return 3 * json.length > LIMIT && new TextEncoder().encode(json).length > LIMIT;
}
