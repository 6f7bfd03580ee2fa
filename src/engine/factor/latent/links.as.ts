// AssemblyScript, part of gradients.as.ts. The log-density of each link, row by row, and its derivatives.
//
// Both arguments are on the link's own scale (see link.ts). Every link is symmetric, so the slope in the first argument
// serves for both. `values` is filled only when it is not 0, and lacks the terms that are the same in every row.
import { add, divide, exp, larger, log, multiply, multiplyAdd, plus } from "../../numeric/lanes.as";
import { smaller, splat, subtract, times, whereAbove } from "../../numeric/lanes.as";

let slopes: usize = 0;
let thetaSlopes: usize = 0;

export function configureLinks(slopesAddress: usize, thetaSlopesAddress: usize): void {
  slopes = slopesAddress;
  thetaSlopes = thetaSlopesAddress;
}

function gaussianRows<T>(first: usize, second: usize, values: usize, bytes: usize, theta: f64): void {
  const precision = 1 / (1 - theta * theta);
  const toSlopes = slopes;
  const toThetaSlopes = thetaSlopes;
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    const x = load<T>(first + at);
    const y = load<T>(second + at);
    const restOfX = times<T>(subtract<T>(x, times<T>(y, theta)), precision);
    const restOfY = times<T>(subtract<T>(y, times<T>(x, theta)), precision);
    store<T>(toSlopes + at, times<T>(restOfY, theta));
    store<T>(toThetaSlopes + at, plus<T>(multiply<T>(restOfX, restOfY), theta * precision));
    if (values) store<T>(values + at, times<T>(multiplyAdd<T>(x, restOfY, multiply<T>(y, restOfX)), theta / 2));
  }
}

function studentRows<T>(first: usize, second: usize, values: usize, bytes: usize, theta: f64, df: f64): void {
  const unexplained = 1 - theta * theta;
  const constantSlope = (-(df + 1) * theta) / unexplained;
  const toSlopes = slopes;
  const toThetaSlopes = thetaSlopes;
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    const x = load<T>(first + at);
    const y = load<T>(second + at);
    const spreadOfX = plus<T>(multiply<T>(x, x), df);
    const spreadOfY = plus<T>(multiply<T>(y, y), df);
    const rest = subtract<T>(x, times<T>(y, theta));
    const distance = multiplyAdd<T>(rest, rest, times<T>(spreadOfY, unexplained));
    const weight = divide<T>(splat<T>(df + 2), distance);
    store<T>(toSlopes + at, subtract<T>(divide<T>(times<T>(x, df + 1), spreadOfX), multiply<T>(weight, rest)));
    store<T>(toThetaSlopes + at, plus<T>(multiply<T>(weight, plus<T>(multiply<T>(x, y), df * theta)), constantSlope));
    if (!values) continue;
    const margins = times<T>(log<T>(multiply<T>(spreadOfX, spreadOfY)), (df + 1) / 2);
    store<T>(values + at, subtract<T>(margins, times<T>(log<T>(distance), df / 2 + 1)));
  }
}

/** Short loops run faster than one long one, so the costly functions have their own. */
function logOfOnePlus<T>(source: usize, target: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += sizeof<T>())
    store<T>(target + at, log<T>(plus<T>(load<T>(source + at), 1)));
}

/** The smaller of exp(theta * first) and exp(theta * second), over the larger. */
function powerRatios<T>(first: usize, second: usize, target: usize, bytes: usize, theta: f64): void {
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    const x = load<T>(first + at);
    const y = load<T>(second + at);
    store<T>(target + at, exp<T>(times<T>(subtract<T>(smaller<T>(x, y), larger<T>(x, y)), theta)));
  }
}

/** The arguments are ln x and ln y, for x = -ln u. `root` is (x^theta + y^theta)^(1 / theta). */
function gumbelRows<T>(first: usize, second: usize, values: usize, bytes: usize, theta: f64): void {
  const toSlopes = slopes;
  const toThetaSlopes = thetaSlopes;
  const one = splat<T>(1);
  powerRatios<T>(first, second, toSlopes, bytes, theta);
  logOfOnePlus<T>(toSlopes, toThetaSlopes, bytes);
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    const logX = load<T>(first + at);
    const logY = load<T>(second + at);
    const ratio = load<T>(toSlopes + at);
    const logRoot = add<T>(larger<T>(logX, logY), times<T>(load<T>(toThetaSlopes + at), 1 / theta));
    const root = exp<T>(logRoot);
    const x = exp<T>(logX);
    const share = divide<T>(whereAbove<T>(logX, logY, one, ratio), add<T>(one, ratio));
    const shifted = plus<T>(root, theta - 1);
    const inverse = divide<T>(one, shifted);
    const rootSlope = multiplyAdd<T>(root, inverse, subtract<T>(one, root));
    const meanLog = multiplyAdd<T>(share, subtract<T>(logX, logY), logY);
    const logProduct = add<T>(logX, logY);
    store<T>(toSlopes + at, multiplyAdd<T>(share, plus<T>(rootSlope, -2 * theta), plus<T>(x, theta - 1)));
    const direct = add<T>(subtract<T>(logProduct, times<T>(meanLog, 2)), inverse);
    store<T>(toThetaSlopes + at, multiplyAdd<T>(rootSlope, times<T>(subtract<T>(meanLog, logRoot), 1 / theta), direct));
    if (!values) continue;
    const powers = add<T>(times<T>(logProduct, theta - 1), times<T>(logRoot, 1 - 2 * theta));
    store<T>(values + at, add<T>(subtract<T>(add<T>(x, exp<T>(logY)), root), add<T>(powers, log<T>(shifted))));
  }
}

/** The arguments are x = -ln u and y. `total` is exp(theta x) + exp(theta y) - 1, over its largest term. */
function claytonRows<T>(first: usize, second: usize, values: usize, bytes: usize, theta: f64): void {
  const toSlopes = slopes;
  const toThetaSlopes = thetaSlopes;
  const one = splat<T>(1);
  powerRatios<T>(first, second, toSlopes, bytes, theta);
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    const last = exp<T>(times<T>(larger<T>(load<T>(first + at), load<T>(second + at)), -theta));
    store<T>(toThetaSlopes + at, plus<T>(subtract<T>(load<T>(toSlopes + at), last), 1));
  }
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    const x = load<T>(first + at);
    const y = load<T>(second + at);
    const ratio = load<T>(toSlopes + at);
    const total = load<T>(toThetaSlopes + at);
    const inverse = divide<T>(one, total);
    const logTotal = add<T>(times<T>(larger<T>(x, y), theta), log<T>(total));
    const share = multiply<T>(whereAbove<T>(x, y, one, ratio), inverse);
    const weighted = multiply<T>(multiplyAdd<T>(smaller<T>(x, y), ratio, larger<T>(x, y)), inverse);
    const both = add<T>(x, y);
    store<T>(toSlopes + at, plus<T>(times<T>(share, -2 * theta - 1), 1 + theta));
    const throughTotal = subtract<T>(times<T>(logTotal, 1 / (theta * theta)), times<T>(weighted, 2 + 1 / theta));
    store<T>(toThetaSlopes + at, add<T>(plus<T>(both, 1 / (1 + theta)), throughTotal));
    if (values) store<T>(values + at, subtract<T>(times<T>(both, 1 + theta), times<T>(logTotal, 2 + 1 / theta)));
  }
}

export function gaussian(first: usize, second: usize, values: usize, rows: usize, theta: f64): void {
  if (ASC_FEATURE_SIMD) gaussianRows<v128>(first, second, values, rows * 8, theta);
  else gaussianRows<f64>(first, second, values, rows * 8, theta);
}

export function t(first: usize, second: usize, values: usize, rows: usize, theta: f64, df: f64): void {
  if (ASC_FEATURE_SIMD) studentRows<v128>(first, second, values, rows * 8, theta, df);
  else studentRows<f64>(first, second, values, rows * 8, theta, df);
}

export function gumbel(first: usize, second: usize, values: usize, rows: usize, theta: f64): void {
  if (ASC_FEATURE_SIMD) gumbelRows<v128>(first, second, values, rows * 8, theta);
  else gumbelRows<f64>(first, second, values, rows * 8, theta);
}

export function clayton(first: usize, second: usize, values: usize, rows: usize, theta: f64): void {
  if (ASC_FEATURE_SIMD) claytonRows<v128>(first, second, values, rows * 8, theta);
  else claytonRows<f64>(first, second, values, rows * 8, theta);
}
