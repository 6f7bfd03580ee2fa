import { Link } from "@fluentui/react-components";
import { type Declaration, helpPageOf } from "../../functions/declaration/declaration";

export function HelpLink({ declaration, children = "Help" }: { declaration: Declaration; children?: string }) {
  return (
    <Link inline href={helpPageOf(declaration)} target="_blank" rel="noopener" style={{ fontSize: "inherit" }}>
      {children}
    </Link>
  );
}
