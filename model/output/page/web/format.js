// Writes numbers the way the terminal report does, and adds up owners by kind.

const number = (value, decimals = 0) =>
  value.toLocaleString("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const hex = (value, digits = 6) => `$${value.toString(16).toUpperCase().padStart(digits, "0")}`;
const address = (value) => (value === null || value === undefined ? null : hex(value));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const largest = (values) => values.reduce((most, value) => Math.max(most, value), 0);

function percent(part, whole) {
  const text = number(whole ? (100 * part) / whole : 0, 1);
  return part > 0 && text === "0.0" ? "<0.1%" : `${text}%`;
}

function size(bytes) {
  const [unit, name] = bytes >= 1 << 20 ? [1 << 20, "M"] : [1 << 10, "K"];
  return `${Math.round((10 * bytes) / unit) / 10}${name}`;
}

// "bpl3" is one of the bitplanes.
const kindOf = (owner) => palette.owners.find((kind) => kind.members.includes(owner));

// Turns counts by owner into a { name, colour, value } for each kind of owner.
const byKind = (counts) =>
  palette.owners.map(({ name, colour, members }) => ({
    name,
    colour,
    value: sum(members.map((owner) => counts[owner] ?? 0)),
  }));
