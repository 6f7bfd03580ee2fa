import { Button, Input } from "@fluentui/react-components";
import { useState } from "react";
import { counted } from "../../engine/words";
import { CATALOGUE } from "../../functions/catalogue";
import { type Declaration, signatureOf } from "../../functions/declaration/declaration";
import { QUESTIONS } from "../../functions/declaration/questions";
import { Heading } from "../Heading";
import { useActions } from "../hooks";
import { openGuide } from "../navigation";
import { Outcome } from "../Notices";
import { useLayout } from "../styles";
import { insertExample } from "../workbook/inserting";
import { HelpLink } from "./HelpLink";

function matches({ name, title, summary, questions, reading, citations }: Declaration, query: string): boolean {
  const text = [
    name,
    title,
    summary,
    ...questions.map((question) => QUESTIONS[question].text),
    ...reading,
    ...citations,
  ]
    .join(" ")
    .toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

function Details({ declaration }: { declaration: Declaration }) {
  const layout = useLayout();
  const { attempt, outcome } = useActions();
  return (
    <div className={layout.card}>
      <code className={layout.hint}>={signatureOf(declaration)}</code>
      <p className={layout.text}>{declaration.summary}</p>
      <div className={layout.buttons}>
        <Button
          size="small"
          onClick={() => attempt(async () => `The example is on the sheet "${await insertExample(declaration)}".`)}
        >
          Insert an example
        </Button>
        <Button size="small" onClick={() => attempt(() => openGuide(declaration.questions[0], declaration))}>
          Guide me
        </Button>
        <HelpLink declaration={declaration} />
      </div>
      <Outcome outcome={outcome} />
    </div>
  );
}

export function FunctionList() {
  const layout = useLayout();
  const [query, setQuery] = useState("");
  const [open, setOpen] = useState<Declaration>();
  // A function's own name comes before those that only mention it.
  const isNamed = ({ name }: Declaration) => Number(name.includes(query.trim().toUpperCase()));
  const found = CATALOGUE.filter((declaration) => matches(declaration, query)).sort(
    (first, second) => isNamed(second) - isNamed(first),
  );
  return (
    <div className={layout.stack}>
      <Heading>Functions</Heading>
      <Input
        type="search"
        aria-label="Search the functions"
        placeholder="Search by name or topic"
        value={query}
        onChange={(_, { value }) => setQuery(value)}
      />
      <p role="status" className={layout.hint}>
        {found.length > 0 ? counted(found.length, "function") : "No function matches. Try fewer words."}
      </p>
      <ul className={layout.list}>
        {found.map((declaration) => (
          <li key={declaration.name} className={layout.list}>
            <Button
              className={layout.choice}
              aria-expanded={open === declaration}
              onClick={() => setOpen(open === declaration ? undefined : declaration)}
            >
              <span>{declaration.name}</span>
              <span className={layout.hint}>{declaration.title}</span>
            </Button>
            {open === declaration && <Details declaration={declaration} />}
          </li>
        ))}
      </ul>
    </div>
  );
}
