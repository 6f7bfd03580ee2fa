/** The choices of Kreuzer and Czado (2018), which hold unless the user makes others. */

/** With two chains where the paper has one, so that they can be compared. */
export const USUAL_SAMPLING = { chains: 2, iterations: 2000, burnIn: 500 };

export const USUAL_PRIOR = { a: 5, b: 1.5 };
