import { counted, significant } from "../../src/engine/words";
import { questionsWithFunctions } from "../../src/functions/catalogue";
import { columnName } from "../../src/functions/cells/address";
import { type Cell, type Cells, isBlank } from "../../src/functions/cells/cell";
import { helpPageOf, signatureOf } from "../../src/functions/declaration/declaration";
import { QUESTIONS } from "../../src/functions/declaration/questions";
import { helpTables, sizeLimit } from "../../src/functions/report/help";
import type { Table } from "../../src/functions/report/report";
import { rectangle, tableRows } from "../../src/functions/report/spill";
import { ChartView } from "../../src/taskpane/charts/ChartView";
import { renderPage, Scrolls } from "./Page";
import type { WorkedExample } from "./worked-example";

const INPUT_ROWS_SHOWN = 5;
const SPILL_ROWS_SHOWN = 70;

const cellText = (cell: Cell) =>
  typeof cell === "number" && !Number.isInteger(cell)
    ? significant(cell, Math.abs(cell) < 1 ? 4 : 6)
    : String(cell ?? "");

/** Cells as a sheet shows them, except that the last text of a row runs on over the empty cells after it. */
function Grid({ label, rows, most }: { label: string; rows: Cells; most: number }) {
  return (
    <Scrolls label={label}>
      <table className="spill">
        <tbody>
          {rows.slice(0, most).map((row, index) => {
            const last = Math.max(0, ...row.map((cell, column) => (isBlank(cell) ? 0 : column)));
            const shown = typeof row[last] === "number" ? row : row.slice(0, last + 1);
            return (
              <tr key={index}>
                {shown.map((cell, column) => (
                  <td
                    key={column}
                    className={typeof cell === "number" ? "number" : undefined}
                    colSpan={column === shown.length - 1 ? row.length - column : 1}
                  >
                    {cellText(cell)}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
      {rows.length > most && <p>… and {counted(rows.length - most, "more row")}.</p>}
    </Scrolls>
  );
}

function Reference({ table }: { table: Table }) {
  const [headers, ...rows] = rectangle(tableRows(table));
  return (
    <section>
      <h2>{table.title}</h2>
      <Scrolls label={table.title}>
        <table>
          <thead>
            <tr>
              {headers.map((header, column) => (
                <th key={column}>{header}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([name, ...cells]) => (
              <tr key={String(name)}>
                <th scope="row">
                  <code>{name}</code>
                </th>
                {cells.map((cell, column) => (
                  <td key={column}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scrolls>
    </section>
  );
}

const Items = ({ texts }: { texts: readonly string[] }) => (
  <ul>
    {texts.map((text) => (
      <li key={text}>{text}</li>
    ))}
  </ul>
);

export function helpPage({ declaration, credit, input, formula, spill, chart }: WorkedExample): string {
  const { name, title, summary, questions, example, reading, limits, citations } = declaration;
  return renderPage(
    `${name}: ${title}`,
    "../",
    <>
      <h1>{name}</h1>
      <p>
        <b>{QUESTIONS[questions[0]].text}</b> {summary}
      </p>
      <pre>={signatureOf(declaration)}</pre>
      <h2>Example</h2>
      <p>{example.story}</p>
      <p>
        With these cells in columns A to {columnName(input[0].length - 1)}
        {credit && ` (${credit})`}:
      </p>
      <Grid label="Data" rows={input} most={INPUT_ROWS_SHOWN + (credit ? 0 : 20)} />
      <pre>{formula}</pre>
      <Grid label="Result" rows={spill} most={SPILL_ROWS_SHOWN} />
      {chart && (
        <Scrolls label="Chart">
          <p>Run from the task pane, it also draws:</p>
          <ChartView chart={chart} width={640} height={340} />
        </Scrolls>
      )}
      <h2>How to read it</h2>
      {reading.map((paragraph) => (
        <p key={paragraph}>{paragraph}</p>
      ))}
      {helpTables(declaration).map((table) => (
        <Reference key={table.title} table={table} />
      ))}
      <h2>Limits</h2>
      <Items texts={[...limits, sizeLimit(declaration)]} />
      <h2>Sources</h2>
      <Items texts={citations} />
    </>,
  );
}

export function helpIndex(): string {
  return renderPage(
    "Lagwise functions",
    "../",
    <>
      <h1>What do you want to know?</h1>
      {questionsWithFunctions().map(({ question, text, hint, functions }) => (
        <section key={question}>
          <h2>{text}</h2>
          <p>{hint}</p>
          <ul>
            {functions.map((declaration) => (
              <li key={declaration.name}>
                <a href={`../${helpPageOf(declaration)}`}>{declaration.name}</a>: {declaration.summary}
              </li>
            ))}
          </ul>
        </section>
      ))}
    </>,
  );
}
