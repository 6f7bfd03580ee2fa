import { tokens } from "@fluentui/react-components";

const SIZE = { width: 56, height: 20 };

export function Sparkline({ values }: { values: readonly number[] }) {
  const known = values.filter(Number.isFinite);
  const least = Math.min(...known);
  const span = Math.max(...known) - least || 1;
  const path = values.map((value, index) => {
    if (!Number.isFinite(value)) return "";
    const [x, y] = [
      (index * SIZE.width) / Math.max(values.length - 1, 1),
      1 + (SIZE.height - 2) * (1 - (value - least) / span),
    ];
    return `${Number.isFinite(values[index - 1]) ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`;
  });
  return (
    <svg {...SIZE} aria-hidden>
      <path d={path.join("")} fill="none" stroke={tokens.colorBrandStroke1} />
    </svg>
  );
}
