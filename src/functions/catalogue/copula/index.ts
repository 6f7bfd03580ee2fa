import { copulaFit } from "./copula-fit";

export const COPULA_FUNCTIONS = [copulaFit];
