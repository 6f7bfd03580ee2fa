/** The kernels that weigh lag j by k(j / bandwidth) in spectral tests. Priestley (1981), section 6.2. */
import { tabulate } from "../numeric/arrays";

export type LagKernelName = "daniell" | "bartlett" | "parzen" | "qs" | "truncated";

interface LagKernel {
  readonly title: string;
  /** k(z) for z > 0, and for z <= 1 only if the kernel is bounded. */
  weight(ratio: number): number;
  /** It is zero beyond z = 1. */
  readonly bounded: boolean;
  /** Near zero 1 - k(z) = curvature·z^order. The truncated kernel is flat there, so no bandwidth rule fits it. */
  readonly smoothness?: { readonly order: number; readonly curvature: number; readonly squareIntegral: number };
}

function quadraticSpectral(ratio: number): number {
  const angle = (6 * Math.PI * ratio) / 5;
  // The closed form cancels near zero.
  if (angle < 0.02) return 1 - angle ** 2 / 10 + angle ** 4 / 280;
  return (3 * (Math.sin(angle) / angle - Math.cos(angle))) / angle ** 2;
}

export const LAG_KERNELS: Readonly<Record<LagKernelName, LagKernel>> = {
  daniell: {
    title: "Daniell",
    weight: (ratio) => (Number.isInteger(ratio) ? 0 : Math.sin(Math.PI * ratio) / (Math.PI * ratio)),
    bounded: false,
    smoothness: { order: 2, curvature: Math.PI ** 2 / 6, squareIntegral: 1 },
  },
  bartlett: {
    title: "Bartlett",
    weight: (ratio) => 1 - ratio,
    bounded: true,
    smoothness: { order: 1, curvature: 1, squareIntegral: 2 / 3 },
  },
  parzen: {
    title: "Parzen",
    weight: (ratio) => (ratio <= 0.5 ? 1 - 6 * ratio ** 2 + 6 * ratio ** 3 : 2 * (1 - ratio) ** 3),
    bounded: true,
    smoothness: { order: 2, curvature: 6, squareIntegral: 151 / 280 },
  },
  qs: {
    title: "quadratic-spectral",
    weight: quadraticSpectral,
    bounded: false,
    smoothness: { order: 2, curvature: (18 * Math.PI ** 2) / 125, squareIntegral: 1 },
  },
  truncated: { title: "truncated", weight: () => 1, bounded: true },
};

/** No later lag has any weight. */
export function lastWeightedLag(kernel: LagKernelName, bandwidth: number, rows: number): number {
  return LAG_KERNELS[kernel].bounded ? Math.min(Math.floor(bandwidth), rows - 1) : rows - 1;
}

/** Entry j is k(j / bandwidth), from lag 0 to `lastWeightedLag`. */
export function lagWeights(kernel: LagKernelName, bandwidth: number, rows: number): Float64Array {
  const { weight } = LAG_KERNELS[kernel];
  return tabulate(lastWeightedLag(kernel, bandwidth, rows) + 1, (lag) => (lag === 0 ? 1 : weight(lag / bandwidth)));
}
