import { tableRange } from "../../../declaration/declaration";

export const modelRange = tableRange(
  'The "model" output of a copula fit, edited or not, or a typed table such as {"family","clayton";"theta",2}.',
  { mostCells: 200_000 },
);

export const MODEL_READING = [
  'A model table has a label in its first column and the values beside it. A typed one needs only "family" and the parameters: theta; theta and delta for bb1 and bb7; rho for gaussian; rho and nu for t. A row "tau" may stand in for theta or rho. One cell of text such as "family=t; rho=0.6; nu=4" will do as well.',
  'For more than two series add a row "series" with their number or their names. Give each pair its own row, as "rho (1, 2)" or with the names, or one "rho" for all. In a mixture each label starts with its part, as in "clayton theta", and "weight" is the share of the first part.',
  "For a stress test, paste the model as values and edit a parameter. A value that is impossible, alone or together with the others, is refused with the address of its cell.",
];
