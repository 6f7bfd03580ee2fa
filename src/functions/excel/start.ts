/** Registers every function with Excel. This must happen while the script loads. */
import { CATALOGUE } from "../catalogue";
import { answerFormula } from "./formula";

for (const declaration of CATALOGUE) {
  // Excel passes its invocation object after the declared arguments.
  CustomFunctions.associate(declaration.name, (...args: unknown[]) =>
    answerFormula(declaration, args.slice(0, -1), args.at(-1) as CustomFunctions.CancelableInvocation),
  );
}
