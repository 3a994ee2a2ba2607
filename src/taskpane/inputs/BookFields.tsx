import { Button, Link } from "@fluentui/react-components";
import { count, listOf } from "../../engine/wording";
import type { StudyBook } from "../../study/book/book";
import { headerOf } from "../../study/book/bookFields";
import { FAMILY_WORDS, MOVE_KEYS, MOVES } from "../../study/book/quoting";
import { usePane } from "../context";
import { Choice, Switcher } from "../controls/fields";
import { Fold } from "../controls/Fold";
import { Note, Notice, Pair, Row } from "../controls/layout";
import { RangeField } from "../controls/RangeField";
import { CellFields } from "../pricing/CellFields";
import type { PaneSetup } from "./useSetup";

const FORMS = { table: "One table", greeks: "A and B" };
const COLUMNS = ["Factor", "Delta", "Gamma", "Second factor"];

function ColumnMapper({ setup: { ranges, shown } }: { setup: PaneSetup }) {
  const { settings, update } = usePane();
  const headings = ranges.table.cells ? headerOf(ranges.table.cells) : [];
  if (headings.length < 2) return null;
  const chosen = COLUMNS.map((_, k) => settings.columns[k] ?? "");
  // Keys that are not plain numbers keep the headings in their own order.
  const keyed = headings.map((heading) => [`#${heading}`, heading]);
  return (
    <Fold title="Choose its columns" insist={Boolean(shown.bookFields.table?.failure) && !shown.missingFactors.length}>
      <Pair>
        {COLUMNS.map((role, k) => (
          <Choice<string>
            key={role}
            label={`${role} column`}
            value={`#${chosen[k]}`}
            options={Object.fromEntries([["#", "As headed"], ...keyed])}
            onChange={(key) => update({ columns: chosen.map((old, j) => (j === k ? key.slice(1) : old)) })}
          />
        ))}
      </Pair>
      <Note>Choose the factor and a Greek. With a second factor, the gamma is a cross gamma.</Note>
    </Fold>
  );
}

function MissingFactors({ missing }: { missing: readonly string[] }) {
  const { settings, update } = usePane();
  if (!missing.length) return null;
  if (settings.missingFactors === "refuse")
    return (
      <Row>
        <Button size="small" onClick={() => update({ missingFactors: "drop" })}>
          Leave out {count(missing.length, "factor")} that Σ lacks
        </Button>
      </Row>
    );
  return (
    <Notice intent="warning">
      Left out, with their risk: {listOf(missing, 3)}.{" "}
      <Link onClick={() => update({ missingFactors: "refuse" })}>Undo</Link>
    </Notice>
  );
}

export function MoveFields({ moves }: Pick<StudyBook, "moves">) {
  const { update } = usePane();
  return moves.map(({ family, key }) => (
    <Choice<string>
      key={family}
      label={`Greeks on ${FAMILY_WORDS[family]} are for`}
      value={key ?? ""}
      options={{
        ...(!key && { "": "Choose…" }),
        ...Object.fromEntries(Object.entries(MOVES[family]).map(([value, { words }]) => [value, words])),
      }}
      question={key ? undefined : "Desks differ on this, so there is no answer until you say."}
      onChange={(value) => update({ [MOVE_KEYS[family]]: value })}
    />
  ));
}

export function BookFields({ setup }: { setup: PaneSetup }) {
  const { settings, update } = usePane();
  const { ranges, shown, form } = setup;
  const book = shown.book.value;
  const mismatch = shown.book.failure?.message ?? book?.problem;
  return (
    <>
      <Switcher<string>
        label="What the book is"
        value={form}
        options={settings.tab === "triptych" ? { ...FORMS, cells: "My pricing cells" } : FORMS}
        onChange={(chosen) => update({ book: chosen as typeof form })}
      />
      {form === "cells" && <CellFields market={shown.market.value} terms={shown.terms} />}
      {form === "table" && (
        <>
          <RangeField
            label="Book"
            range={ranges.table}
            hint="A desk table of factors and Greeks. One cell of it is enough."
            reading={shown.bookFields.table}
          />
          <ColumnMapper setup={setup} />
        </>
      )}
      {form === "greeks" && (
        <>
          <RangeField
            label="Deltas B"
            range={ranges.deltas}
            hint="A row or a column."
            reading={shown.bookFields.deltas}
          />
          <RangeField
            label="Gammas A"
            range={ranges.gammas}
            hint="Leave empty for a linear book."
            reading={shown.bookFields.gammas}
          />
        </>
      )}
      <MissingFactors missing={shown.missingFactors} />
      {book && <MoveFields moves={book.moves.filter(({ isAsked }) => isAsked)} />}
      {mismatch && <Notice intent="error">{mismatch}</Notice>}
      {book?.greeks && book.examples.length > 0 && <Note>So {book.examples.join("; ")}.</Note>}
      {book?.cautions.map((caution) => (
        <Notice key={caution} intent="warning">
          {caution}
        </Notice>
      ))}
    </>
  );
}
