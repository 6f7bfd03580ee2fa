/** The two files that describe the add-in to Excel. */
import { CATALOGUE } from "../../src/functions/catalogue";
import { helpPageOf, parametersOf } from "../../src/functions/declaration/declaration";

export interface Deployment {
  /** Where the built folder will be served, with no slash at the end. */
  readonly base: string;
  readonly namespace: string;
}

/** The address that manifest.xml is written for. */
export const DEVELOPMENT_BASE = "https://localhost:3000";

export function functionsMetadata({ base }: Deployment) {
  return {
    // Without these two, Excel answers for us when a range holds an error or a data type.
    allowErrorForDataTypeAny: true,
    allowCustomDataForDataTypeAny: true,
    functions: CATALOGUE.map((declaration) => ({
      id: declaration.name,
      name: declaration.name,
      description: declaration.summary,
      helpUrl: `${base}/${helpPageOf(declaration)}`,
      // A scalar parameter would be called once per cell of a range, and a typed one refused without our message.
      parameters: parametersOf(declaration).map((parameter) => ({
        ...parameter,
        type: "any",
        dimensionality: "matrix",
      })),
      result: { type: "any", dimensionality: "matrix" },
      options: { cancelable: true, requiresAddress: true, requiresParameterAddresses: true },
    })),
  };
}

export function deployedManifest(manifest: string, { base, namespace }: Deployment): string {
  const moved = manifest.replaceAll(DEVELOPMENT_BASE, () => base.replaceAll("&", "&amp;"));
  if (!namespace) return moved;
  return moved
    .replace("</Metadata>", '$&\n            <Namespace resid="Functions.Namespace"/>')
    .replace("<bt:ShortStrings>", `$&\n        <bt:String id="Functions.Namespace" DefaultValue="${namespace}"/>`);
}
