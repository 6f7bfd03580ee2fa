import { Button, Textarea } from "@fluentui/react-components";
import { useRef, useState } from "react";
import { useActions } from "../hooks";
import { Outcome } from "../Notices";
import { useLayout } from "../styles";

export function SelfTest() {
  const layout = useLayout();
  const { attempt, busy, outcome } = useActions();
  const [report, setReport] = useState<string>();
  const box = useRef<HTMLTextAreaElement>(null);
  const run = async () => setReport(await (await import("./run-self-test")).runSelfTest());
  const copy = async (text: string) => {
    box.current?.select();
    // Excel on the web may deny an add-in the clipboard.
    return Promise.resolve(navigator.clipboard?.writeText(text) ?? Promise.reject()).then(
      () => "Copied.",
      () => "The report is selected. Press Ctrl+C to copy it.",
    );
  };
  return (
    <section className={layout.card} aria-label="Self-test">
      <h2 className={layout.subheading}>Does Lagwise work in this Excel?</h2>
      <p className={layout.hint}>
        The self-test tries formulas on a scratch sheet, and leaves one result sheet for you to look at and delete.
      </p>
      <div className={layout.buttons}>
        <Button size="small" disabledFocusable={busy} onClick={() => attempt(run)}>
          {busy ? "Testing…" : "Run the self-test"}
        </Button>
        {report && (
          <Button size="small" onClick={() => attempt(() => copy(report))}>
            Copy the report
          </Button>
        )}
      </div>
      <Outcome outcome={outcome} />
      {report && (
        <Textarea
          ref={box}
          readOnly
          aria-label="Self-test report"
          size="small"
          rows={22}
          textarea={{ style: { maxHeight: "none" } }}
          value={report}
        />
      )}
    </section>
  );
}
