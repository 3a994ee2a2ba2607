import { Checkbox, Field, Input, Radio, RadioGroup, Select } from "@fluentui/react-components";
import { useEffect, useState } from "react";
import { formatDate } from "../../analysis/history/calendar";
import type { FieldReading } from "../../study/data";
import { Pending } from "./layout";

/** TypedMove text is checked once the typing has paused for this long. */
export const PAUSE_MS = 400;

interface ChoiceProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  /** Each value with its text. */
  readonly options: Readonly<Record<Value, string>>;
  readonly hint?: string;
  /** Why the user must choose. */
  readonly question?: string;
  onChange(value: Value): void;
}

export function Choice<Value extends string>({ label, value, options, hint, question, onChange }: ChoiceProps<Value>) {
  return (
    <Field label={label} hint={hint} validationState={question ? "warning" : "none"} validationMessage={question}>
      <Select
        value={value}
        select={{ style: { width: "100%", minWidth: 0, textOverflow: "ellipsis" } }}
        onChange={(_, data) => onChange(data.value as Value)}
      >
        {Object.entries<string>(options).map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}

/** A choice of two or three short words, all on show. `label` is for screen readers: a heading says it to the eye. */
export function Switcher<Value extends string>({ label, value, options, onChange }: ChoiceProps<Value>) {
  return (
    <RadioGroup
      aria-label={label}
      layout="horizontal"
      value={value}
      style={{ flexWrap: "wrap", margin: "-4px -8px" }}
      onChange={(_, data) => onChange(data.value as Value)}
    >
      {Object.entries<string>(options).map(([key, text]) => (
        <Radio key={key} value={key} label={{ children: text, style: { paddingLeft: 0, paddingRight: 4 } }} />
      ))}
    </RadioGroup>
  );
}

export function Tick({ label, value, onChange }: { label: string; value: boolean; onChange(value: boolean): void }) {
  return (
    <Checkbox
      label={label}
      checked={value}
      style={{ margin: "-6px -8px" }}
      onChange={(_, { checked }) => onChange(checked === true)}
    />
  );
}

interface TextProps {
  readonly label: string;
  readonly value: string;
  readonly hint?: string;
  readonly placeholder?: string;
  /** How the text was understood, or why it was not. */
  readonly reading?: FieldReading<unknown>;
  onChange(value: string): void;
}

export function TextField({ label, value, hint, placeholder, reading: { found, failure } = {}, onChange }: TextProps) {
  const problem = failure?.message;
  const [draft, setDraft] = useState<string>();
  const isAhead = draft !== undefined && draft.trim() !== value;
  useEffect(() => {
    const timer = isAhead ? setTimeout(() => onChange(draft.trim()), PAUSE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isAhead, draft, onChange]);
  const leave = () => {
    if (isAhead) onChange(draft.trim());
    setDraft(undefined);
  };
  return (
    <Field
      label={label}
      hint={problem || found ? undefined : hint}
      validationState={problem ? "error" : found ? "success" : "none"}
      validationMessage={problem ?? found}
    >
      <>
        <Input
          value={draft ?? value}
          placeholder={placeholder}
          spellCheck={false}
          style={{ minWidth: 0 }}
          onChange={(_, data) => setDraft(data.value)}
          onBlur={leave}
          onKeyDown={(event) => event.key === "Enter" && leave()}
        />
        {isAhead && <Pending />}
      </>
    </Field>
  );
}

export function DateField({ label, date, onChange }: { label: string; date: number; onChange(text: string): void }) {
  // A year passes through 0002 and 0020 as it is typed, and the box must keep those.
  const [draft, setDraft] = useState<string>();
  return (
    <Field label={label}>
      <Input
        type="date"
        value={draft ?? formatDate(date)}
        style={{ minWidth: 0 }}
        input={{ style: { padding: "0 6px" } }}
        onChange={(_, { value }) => {
          setDraft(value);
          onChange(value);
        }}
        onBlur={() => setDraft(undefined)}
      />
    </Field>
  );
}
