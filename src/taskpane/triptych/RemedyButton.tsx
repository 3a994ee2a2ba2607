import { Button } from "@fluentui/react-components";
import type { Settings } from "../../settings/settings";
import type { Remedy } from "../../study/checks/check";
import { usePane } from "../context";

/** A study asks for other data by its kind. The pane answers with the choice that brings up its field. */
function changesFor({ changes, needs }: Remedy): Partial<Settings> {
  return {
    ...changes,
    ...(changes.scenario && { scenarioFrom: "typed" }),
    ...(needs === "history" && { marketIs: "prices" }),
    ...(needs === "pricing model" && { book: "cells" }),
  };
}

export function RemedyButton({ remedy }: { remedy: Remedy }) {
  const { update } = usePane();
  return (
    <Button size="small" style={{ display: "flex", marginTop: 4 }} onClick={() => update(changesFor(remedy))}>
      {remedy.label}
    </Button>
  );
}
