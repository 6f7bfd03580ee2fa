import { logOneMinusExp, logOnePlusExp } from "../numeric/log-space";

/** A point of (0, 1) as log u and log(1 - u), so that both ends keep their digits. */
export interface LogPoint {
  readonly log: number;
  readonly logComplement: number;
}

export function pointAt(probability: number): LogPoint {
  return { log: Math.log(probability), logComplement: Math.log1p(-probability) };
}

export function pointFromLog(log: number): LogPoint {
  return { log, logComplement: logOneMinusExp(log) };
}

export function pointFromLogit(logit: number): LogPoint {
  return { log: -logOnePlusExp(-logit), logComplement: -logOnePlusExp(logit) };
}

export function logitOf({ log, logComplement }: LogPoint): number {
  return log - logComplement;
}

export function probabilityOf({ log }: LogPoint): number {
  return Math.exp(log);
}

export function reflect({ log, logComplement }: LogPoint): LogPoint {
  return { log: logComplement, logComplement: log };
}

/** The quantile of a distribution that is symmetric about zero, taken in the nearer tail. */
export function symmetricQuantile(point: LogPoint, quantile: (probability: number) => number): number {
  return point.log < point.logComplement ? quantile(Math.exp(point.log)) : -quantile(Math.exp(point.logComplement));
}

export function symmetricCdf(value: number, cdf: (value: number) => number): LogPoint {
  return value < 0 ? pointAt(cdf(value)) : reflect(pointAt(cdf(-value)));
}
