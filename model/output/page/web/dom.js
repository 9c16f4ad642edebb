// Builds elements. Strings only ever become text nodes, so no name in a report can be markup.

const { palette, report } = JSON.parse(document.getElementById("data").textContent);

// Control characters and those that reorder text would hide or disguise part of a name.
const visible = (text) =>
  String(text).replace(/[\0-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, "\ufffd");

// Children may be nested lists. Empty ones are left out, so `condition && child` works.
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children.flat(Infinity)) {
    if (child instanceof Node) element.append(child);
    else if (child !== null && child !== undefined && child !== false)
      element.append(visible(child));
  }
  return element;
}

const html = (tag, attributes, ...children) =>
  fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const note = (...text) => html("p", { class: "note" }, text);
const heading = (...text) => html("h3", {}, text);
const code = (text) => html("code", {}, text);
const printed = (text) =>
  text !== "" &&
  html(
    "pre",
    {},
    text
      .trimEnd()
      .split("\n")
      .map((line) => html("div", {}, line)),
  );
const columns = (...parts) =>
  html(
    "div",
    { class: "columns" },
    parts.filter(Boolean).map((part) => html("div", {}, part)),
  );
const wideColumns = (parts) => fill(columns(...parts), { class: "columns wide" }, []);
const folded = (title, ...content) => html("details", {}, html("summary", {}, title), content);
const section = (id, title, ...content) => html("section", { id }, html("h2", {}, title), content);

// Each tone has its own sign, so that colour is never the only difference.
const SIGNS = { good: "\u2713", bad: "\u2717", caution: "!" };
const badge = (tone, text) => html("span", { class: `badge ${tone}` }, `${SIGNS[tone]} ${text}`);
const verdictBadge = (verdict) => badge(verdict === "pass" ? "good" : "bad", verdict);

// A list of [term, description] pairs, without those that have no description.
const facts = (pairs) =>
  html(
    "dl",
    {},
    pairs
      .filter(([, description]) => description)
      .map(([term, description]) => [html("dt", {}, term), html("dd", {}, description)]),
  );

// A heading that starts with ">" makes its column one of numbers. The first cell names its row.
function table(headings, rows) {
  const style = (index) => ({ class: headings[index].startsWith(">") ? "number" : "" });
  const head = headings.map((text, index) =>
    html("th", { scope: "col", ...style(index) }, text.replace(/^>/, "")),
  );
  const body = rows.map((row) =>
    html(
      "tr",
      {},
      row.map((cell, index) =>
        index ? html("td", style(index), cell) : html("th", { scope: "row" }, cell),
      ),
    ),
  );
  return html(
    "div",
    { class: "scroll" },
    html("table", {}, html("thead", {}, html("tr", {}, head)), html("tbody", {}, body)),
  );
}
