// The data, the question, and the Σ of the factors that these two bring into play.
import { useMemo } from "react";
import type { Calculator } from "../../sheets/expression";
import { usePane } from "../context";
import { useQuestion, type Question } from "../triptych/useQuestion";
import { useTask, type Task } from "../useTask";
import { readMarket, type Cut, type MarketData } from "./market";
import { useData, type Data } from "./useData";

export interface Inputs extends Data {
  readonly question: Question;
  /** The factors that the Triptych works on. Undefined for all of them. */
  readonly cut: Cut | undefined;
  /** In the Triptych, of those factors. In the other wizards, and for pricing cells, of all. */
  readonly market: Task<MarketData>;
}

export function useInputs(): Inputs {
  const { tab, factors } = usePane().settings;
  const data = useData();
  const { sources, book, form } = data;
  const question = useQuestion(data);
  const extras = question.extras.join();
  const mayCut = factors === "held" && sources?.survey.names !== undefined && form !== "cells" && !question.needsAll;
  const cut = useMemo(() => {
    if (!mayCut || !book?.operands || !book.held.length) return undefined;
    const kept = new Set([...book.held, ...(extras ? extras.split(",").map(Number) : [])]);
    if (kept.size === book.labels.length) return undefined;
    return { names: book.labels.filter((_, i) => kept.has(i)), book: extras ? undefined : book.positions };
  }, [mayCut, book, extras]);

  const own = tab === "triptych" ? cut : undefined;
  // Until there is a book, the Σ of a whole history would be worked out in vain.
  const isEarly = tab === "triptych" && mayCut && sources.survey.source !== "sigma" && !book?.operands;
  const market = useTask(
    useMemo(
      () => (sources && !isEarly ? (calculate: Calculator) => readMarket(calculate, sources, own) : undefined),
      [sources, own, isEarly],
    ),
  );
  return { ...data, question, cut, market };
}
