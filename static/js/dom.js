// Builds elements from data. Strings become text nodes, so nothing that a user typed becomes markup.

function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat());
  return node;
}

export const html = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const byId = (id) => document.getElementById(id);

export const count = (number) => (number ? number.toLocaleString("en-GB") : "");

export function table(className, headings, rows) {
  const cells = headings.map(([label, kind = ""]) => html("th", { scope: "col", class: kind }, label));
  return html("table", { class: `table ${className}` }, html("thead", {}, html("tr", {}, cells)), html("tbody", {}, rows));
}
