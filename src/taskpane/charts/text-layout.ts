/** Text is laid out without a browser to measure it, so widths are estimates for a sans-serif face. */
export function textWidth(text: string, fontSize: number): number {
  return [...text].reduce((width, character) => width + relativeWidth(character), 0) * fontSize;
}

function relativeWidth(character: string): number {
  if (character >= "\u2e80" || /[mwMW%@]/.test(character)) return 1;
  if (/[ijlft.,:;'|!() ]/.test(character)) return 0.32;
  return /[A-Z]/.test(character) ? 0.7 : 0.57;
}

export function shorten(text: string, width: number, fontSize: number): string {
  if (textWidth(text, fontSize) <= width) return text;
  let kept = "";
  for (const character of text) {
    if (textWidth(`${kept}${character}…`, fontSize) > width) break;
    kept += character;
  }
  return `${kept}…`;
}

/** Breaks text at spaces into at most `maxLines` lines, and shortens what still does not fit. */
export function wrap(text: string, width: number, fontSize: number, maxLines: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const joined = `${lines.at(-1)} ${word}`;
    const startsLine = lines.length === 0 || (lines.length < maxLines && textWidth(joined, fontSize) > width);
    if (startsLine) lines.push(word);
    else lines[lines.length - 1] = joined;
  }
  return lines.map((line) => shorten(line, width, fontSize));
}

/** Places items side by side in centred rows. */
export function flow(widths: readonly number[], width: number): { row: number; left: number }[] {
  const rowWidths = [0];
  const places = widths.map((itemWidth) => {
    const used = rowWidths[rowWidths.length - 1];
    if (used > 0 && used + itemWidth > width) rowWidths.push(0);
    const row = rowWidths.length - 1;
    rowWidths[row] += itemWidth;
    return { row, left: rowWidths[row] - itemWidth };
  });
  return places.map(({ row, left }) => ({ row, left: left + (width - rowWidths[row]) / 2 }));
}
