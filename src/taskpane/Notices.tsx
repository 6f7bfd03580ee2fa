import { Button, MessageBar, MessageBarBody } from "@fluentui/react-components";
import type { Notice, Remedy } from "./guide/remedies";
import type { Actions } from "./hooks";
import { useLayout } from "./styles";

export function Notices({ notices, onRemedy }: { notices: readonly Notice[]; onRemedy: (remedy: Remedy) => void }) {
  const layout = useLayout();
  return notices.map(({ severity, text, remedies }) => (
    <MessageBar key={text} intent={severity} layout="multiline" role={severity === "error" ? "alert" : "group"}>
      <MessageBarBody className={layout.list}>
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

export function Outcome({ outcome }: Pick<Actions, "outcome">) {
  if (!outcome) return null;
  return (
    <MessageBar intent={outcome.severity} layout="multiline" role={outcome.severity === "error" ? "alert" : "status"}>
      <MessageBarBody>{outcome.text}</MessageBarBody>
    </MessageBar>
  );
}
