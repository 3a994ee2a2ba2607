import { Button, Field, Input, Label, Slider } from "@fluentui/react-components";
import { useId, useState } from "react";
import { parseNumber } from "../../cells/text/numbers";
import { parseAmount } from "../../study/question/amounts";
import { formatLevel } from "../../study/words";
import { formatAmount } from "../../report/numberFormats";
import { Row } from "./layout";

interface NumberProps {
  readonly label: string;
  readonly value: number;
  /** Says what is wrong with a typed value, if anything. */
  check?(value: number): string | undefined;
  /** The slider's ends and step, in its own positions. Without it there is only the box. */
  readonly slider?: {
    min: number;
    max: number;
    step: number;
    toPosition?(value: number): number;
    toValue?(position: number): number;
  };
  /** Shown and typed as a percentage. */
  readonly percent?: boolean;
  /** A P&L, which may be typed as -5m. Without a sign, the user is asked for one. */
  readonly isPnl?: boolean;
  onChange(value: number): void;
}

export function NumberField({ label, value, check, slider, percent, isPnl, onChange }: NumberProps) {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; problem?: string; unsigned?: number }>();
  const shown = (percent ? 100 * value : value).toLocaleString("en-US", {
    maximumSignificantDigits: 12,
    signDisplay: isPnl ? "exceptZero" : "auto",
  });
  const type = (text: string) => {
    const written = percent && !text.includes("%") ? `${text}%` : text;
    // A level has no thousands, so there a comma is a decimal mark.
    const [first, second] = percent ? ([",", "."] as const) : ([".", ","] as const);
    const amount = isPnl ? parseAmount(text) : undefined;
    if (amount?.isUnsigned) return setDraft({ text, problem: "Is that a loss or a profit?", unsigned: amount.value });
    const typed = isPnl
      ? amount?.value
      : (parseNumber(written, text.includes(",") ? first : ".") ?? parseNumber(written, second));
    const problem = typed === undefined ? "Enter a number." : check?.(typed);
    setDraft({ text, problem });
    if (typed !== undefined && !problem) onChange(typed);
  };
  const settle = (next: number) => {
    setDraft(undefined);
    onChange(next);
  };
  const slide = (position: number) => settle(slider?.toValue?.(position) ?? Number(position.toPrecision(12)));
  const unsigned = draft?.unsigned;
  return (
    <div>
      <Row>
        <Label htmlFor={id} style={{ flexGrow: 1, overflowWrap: "anywhere" }}>
          {label}
        </Label>
        <Input
          id={id}
          size="small"
          value={draft?.text ?? shown}
          contentAfter={percent ? "%" : undefined}
          input={{ style: { textAlign: "right" } }}
          style={{ flex: "0 0 108px", minWidth: 0 }}
          aria-invalid={Boolean(draft?.problem)}
          onChange={(_, data) => type(data.value)}
          onBlur={() => draft?.problem || setDraft(undefined)}
        />
      </Row>
      {draft?.problem && <Field validationMessage={`${draft.problem} Still using ${shown}${percent ? "%" : ""}.`} />}
      {unsigned && (
        <Row wraps>
          <Button size="small" onClick={() => settle(-unsigned)}>
            A loss of {formatAmount(unsigned)}
          </Button>
          <Button size="small" onClick={() => settle(unsigned)}>
            A profit
          </Button>
        </Row>
      )}
      {slider && (
        <Slider
          aria-label={`${label} slider`}
          aria-valuetext={percent ? formatLevel(value) : shown}
          min={0}
          max={Math.round((slider.max - slider.min) / slider.step)}
          value={Math.round((Math.min(slider.max, slider.toPosition?.(value) ?? value) - slider.min) / slider.step)}
          style={{ width: "100%" }}
          onChange={(_, data) => slide(slider.min + data.value * slider.step)}
        />
      )}
    </div>
  );
}

/** From 50% to 99.99% by the logarithm of the tail. With `orNone`, the far end is 100%: no limit at all. */
export function LevelField({
  orNone,
  ...props
}: Pick<NumberProps, "label" | "value" | "onChange"> & { orNone?: boolean }) {
  const toValue = (position: number) =>
    position > 4.01 ? 1 : Number((1 - Number((10 ** -position).toPrecision(2))).toPrecision(12));
  return (
    <NumberField
      {...props}
      percent
      check={(level) =>
        level > 0 && (level < 1 || (orNone && level === 1)) ? undefined : "A level lies between 0 and 100%."
      }
      slider={{ min: 0.3, max: orNone ? 4.1 : 4, step: 0.1, toPosition: (level) => -Math.log10(1 - level), toValue }}
    />
  );
}
