/** What formulas and the pane share, as they live in one page. */
import { Calculator } from "../calling/calculator";
import { webPool } from "../workers/web-threads";

declare const BUILD_NAMESPACE: string;

/** Empty, unless the add-in was built for a host that insists on one. */
export const NAMESPACE = BUILD_NAMESPACE;

export const pool = webPool();
export const calculator = new Calculator(pool);
