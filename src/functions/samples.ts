/** The data behind the examples. Sources and licences are in assets/samples/README.md. */
import type { Cells } from "./cells/cell";

export interface Sample {
  readonly name: string;
  /** Short enough to name a sheet. */
  readonly title: string;
  readonly credit: string;
  /** A header row, then the data. */
  load(): Promise<Cells>;
}

/** Our own files have no quotes, gaps or local formats. */
async function rowsOf(file: Promise<{ default: string }>): Promise<Cells> {
  const lines = (await file).default.trim().split(/\r?\n/);
  return lines.map((line) => line.split(",").map((field) => (Number.isNaN(Number(field)) ? field : Number(field))));
}

export const SAMPLES = [
  {
    name: "chick-egg",
    title: "Chickens and eggs",
    credit: "US Department of Agriculture, 1930-1983, as in the R package lmtest",
    load: () => rowsOf(import("../../assets/samples/chick-egg.csv")),
  },
  {
    name: "us-money-income-monthly",
    title: "US money and output",
    credit: "Federal Reserve Board and Bureau of Labor Statistics, 1959-2014, from FRED",
    load: () => rowsOf(import("../../assets/samples/us-money-income-monthly.csv")),
  },
  {
    name: "eu-stock-markets",
    title: "European stock indices",
    credit: "Erste Bank AG, 1991-1998, as in R's datasets package",
    load: () => rowsOf(import("../../assets/samples/eu-stock-markets.csv")),
  },
  {
    name: "eu-stock-markets-last-year",
    title: "European indices, one year",
    credit: "Erste Bank AG, 1997-1998, as in R's datasets package",
    load: () => rowsOf(import("../../assets/samples/eu-stock-markets-last-year.csv")),
  },
  {
    name: "box-jenkins-sales",
    title: "Sales and an indicator",
    credit: "Box and Jenkins (1976), Series M, as in R's datasets package",
    load: () => rowsOf(import("../../assets/samples/box-jenkins-sales.csv")),
  },
  {
    name: "us-macro-quarterly",
    title: "US economy by quarter",
    credit: "FRED and the Bureau of Labor Statistics, 1959-2009, as in statsmodels",
    load: () => rowsOf(import("../../assets/samples/us-macro-quarterly.csv")),
  },
  {
    name: "us-income-inflation-annual",
    title: "US income and prices",
    credit: "US government figures, 1952-1992, from FRED",
    load: () => rowsOf(import("../../assets/samples/us-income-inflation-annual.csv")),
  },
  {
    name: "dem-gbp",
    title: "Mark-pound returns",
    credit: "Bollerslev and Ghysels (1996), 1984-1991, as in the R package fGarch",
    load: () => rowsOf(import("../../assets/samples/dem-gbp.csv")),
  },
  {
    name: "dem-gbp-var",
    title: "Returns and their VaR",
    credit: "Bollerslev and Ghysels (1996), as in the R package fGarch, with a VaR computed from them",
    load: () => rowsOf(import("../../assets/samples/dem-gbp-var.csv")),
  },
  {
    name: "simulated-intraday",
    title: "Simulated 5-minute prices",
    credit: "Simulated: 30 days of a share with changing volatility and occasional jumps",
    load: () => rowsOf(import("../../assets/samples/simulated-intraday.csv")),
  },
  {
    name: "simulated-volatility",
    title: "Simulated daily volatility",
    credit: "Simulated: 1,000 days of a share whose falls raise its volatility",
    load: () => rowsOf(import("../../assets/samples/simulated-volatility.csv")),
  },
] as const satisfies readonly Sample[];

export type SampleName = (typeof SAMPLES)[number]["name"];

export function sampleNamed(name: SampleName): Sample {
  return SAMPLES.filter((sample) => sample.name === name)[0];
}
