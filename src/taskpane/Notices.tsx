import { Button, Link, mergeClasses, MessageBar, MessageBarBody } from "@fluentui/react-components";
import type { Notice, Remedy } from "./guide/remedies";
import type { Actions } from "./hooks";
import { useLayout } from "./styles";

export function Notices({ notices, onRemedy }: { notices: readonly Notice[]; onRemedy: (remedy: Remedy) => void }) {
  const layout = useLayout();
  return notices.map(({ severity, text, remedies }) => (
    <MessageBar
      data-notice
      key={text}
      intent={severity}
      layout="multiline"
      role={severity === "error" ? "alert" : "group"}
    >
      <MessageBarBody className={mergeClasses(layout.list, layout.inset)}>
        <span>{text}</span>
        {remedies.length > 0 && (
          <span className={layout.buttons}>
            {remedies.map((remedy) => (
              <Button key={remedy.label} size="small" onClick={() => onRemedy(remedy)}>
                {remedy.label}
              </Button>
            ))}
          </span>
        )}
      </MessageBarBody>
    </MessageBar>
  ));
}

/** Brings the first notice into view, since a long form may hide it. */
export function NoticeLink({ children }: { children: string }) {
  const reveal = () => document.querySelector("[data-notice]")?.scrollIntoView({ block: "center" });
  return (
    <Link as="button" inline style={{ fontSize: "inherit" }} onClick={reveal}>
      {children}
    </Link>
  );
}

export function Outcome({ outcome }: Pick<Actions, "outcome">) {
  const layout = useLayout();
  if (!outcome) return null;
  return (
    <MessageBar intent={outcome.severity} layout="multiline" role={outcome.severity === "error" ? "alert" : "status"}>
      <MessageBarBody className={layout.inset}>{outcome.text}</MessageBarBody>
    </MessageBar>
  );
}
