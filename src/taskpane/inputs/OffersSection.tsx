import { Button } from "@fluentui/react-components";
import { useMemo, useState } from "react";
import type { Calculator } from "../../sheets/expression";
import { usePane } from "../context";
import { Note, Outcome, Row, Section } from "../controls/layout";
import { useTask } from "../useTask";
import { findOffers, type Offer } from "./offers";

/** Offers the data on some sheets, until the user has taken what there is or dismisses it. */
export function OffersSection({ sheets, onDone }: { sheets: readonly string[]; onDone(): void }) {
  const { workbook, revision, update } = usePane();
  const [taken, setTaken] = useState<Offer["role"][]>([]);
  const task = useTask(
    useMemo(
      () => (calculate: Calculator, signal: AbortSignal) => (
        void revision,
        findOffers(workbook, sheets, calculate, signal)
      ),
      [workbook, sheets, revision],
    ),
  );
  const take = (offers: Offer[], { role, changes }: Offer) => {
    update(changes);
    setTaken([...taken, role]);
    if (offers.every((other) => other.role === role || taken.includes(other.role))) onDone();
  };
  const dismiss = (
    <Button size="small" onClick={onDone}>
      Dismiss
    </Button>
  );
  return (
    <Section title="Found in your file" action={dismiss}>
      <Outcome task={task}>
        {(offers) =>
          offers.length ? (
            offers
              .filter(({ role }) => !taken.includes(role))
              .map((offer) => (
                <Row key={offer.address}>
                  <div style={{ display: "grid", flexGrow: 1 }}>
                    {offer.what}
                    <Note>{offer.address}</Note>
                  </div>
                  <Button
                    size="small"
                    aria-label={`Use ${offer.address}`}
                    disabledFocusable={task.busy}
                    onClick={() => take(offers, offer)}
                  >
                    Use
                  </Button>
                </Row>
              ))
          ) : (
            <Note>
              Nothing in it reads as a covariance, a dated history or a table of deltas. Select the cells on the sheet,
              and choose Use selection below.
            </Note>
          )
        }
      </Outcome>
    </Section>
  );
}
