// Numbers as they are shown.

const formats = new Map();

export function fixed(value, decimals, sign = "negative") {
  const key = `${decimals}${sign}`;
  if (!formats.has(key)) {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    formats.set(key, new Intl.NumberFormat("en-US", { ...digits, signDisplay: sign }));
  }
  return formats.get(key).format(value).replace("-", "−");
}

/** Four figures, but tenths of a degree, and no more than three decimals. */
export function decimalsFor(value, unit) {
  if (unit === "deg") return 1;
  return Math.min(Math.max(3 - Math.floor(Math.log10(Math.abs(value) || 0.1) + 1e-9), 0), 3);
}

export function shown({ value, unit }) {
  if (typeof value === "number") return fixed(value, decimalsFor(value, unit));
  return value == null ? "–" : value === true ? "yes" : value === false ? "no" : value;
}

/** How a figure differs from the baseline's; "" if it does not, as far as it is shown. */
export function change(figure, before) {
  if (!before) return "";
  if (typeof figure.value !== "number" || typeof before.value !== "number") {
    return figure.value === before.value ? "" : `was ${shown(before)}`;
  }
  const text = fixed(figure.value - before.value, decimalsFor(figure.value, figure.unit), "exceptZero");
  return /[1-9]/.test(text) ? text : "";
}

/** For a field: no separators, and no noise from the change of unit. */
export const typed = (value, figures = 6) => String(Number(value.toPrecision(figures)));

const METRES = { mm: 0.001, cm: 0.01, m: 1, in: 0.0254, '"': 0.0254, ft: 0.3048, "'": 0.3048 };

export const metresPer = (units) => METRES[units === "imperial" ? "ft" : "m"];

/** A typed coordinate: a bare number in the units on show, or one such as "120 mm" or "4 ft 6 in". Otherwise NaN. */
export function metresIn(text, units) {
  const [, minus, rest] = text
    .trim()
    .toLowerCase()
    .replace(",", ".")
    .match(/^([-−]?)\+?\s*(.*)$/s);
  const parts = [...rest.matchAll(/(\d+\.?\d*|\.\d+)\s*(mm|cm|m|in|ft|"|'|$)\s*/gy)];
  const whole = parts.length > 0 && parts.map(([part]) => part).join("") === rest;
  const doubtful = (parts.length > 1 && !parts.at(-1)[2]) || /[1-9],\d{3}(?!\d)/.test(text); // as 4 ft 6, or 1,250
  if (!whole || doubtful) return NaN;
  return (
    (minus ? -1 : 1) * parts.reduce((sum, [, number, unit]) => sum + number * (METRES[unit] ?? metresPer(units)), 0)
  );
}

export const unitText = (unit) => (unit === "deg" ? "°" : (unit ?? ""));

/** The least of 1, 2 and 5 times a power of ten that is no smaller. */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return Number((power * [1, 2, 5, 10].find((digit) => digit * power >= least * (1 - 1e-9))).toPrecision(1));
}

export function ticks(low, high, most) {
  const step = roundStep((high - low) / Math.max(most, 2));
  const first = Math.ceil(low / step);
  const decimals = Math.min(Math.max(0, -Math.floor(Math.log10(step))), 12);
  const values = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
  return values.map((value) => ({ value, text: fixed(value, decimals) }));
}
