"use strict";

// The page is served at <endpoint>/explorer, wherever the endpoint is mapped.
const endpoint = location.origin + location.pathname.replace(/\/explorer[^/]*\/?$/, "");
// Null for the context's own. Choosing another loads the page anew, so nothing of one world is shown under another.
const chosenWorld = new URLSearchParams(location.search).get("world");
const byId = id => document.getElementById(id);
const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);

// Every request of the page is made here.
async function load(path, parameters = {}) {
  const url = new URL(endpoint + path);
  url.search = new URLSearchParams(chosenWorld === null ? parameters : { world: chosenWorld, ...parameters });
  const response = await fetch(url, { headers: { Accept: "application/json" }, cache: "no-store" });
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw Object.assign(new Error(problem.detail ?? `The endpoint answered ${response.status}.`), { status: response.status });
  }
  return response.json();
}

// A content security policy forbids the style attribute, but not the style object.
function setAttribute(node, name, value) {
  if (name === "style") node.style.cssText = value;
  else node.setAttribute(name, value);
}

// Strings become text nodes, so nothing from the application is ever parsed as markup.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else setAttribute(node, name, value);
  }
  node.append(...children);
  return node;
}
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const link = (text, click) => html("button", { type: "button", class: "link", click }, text);
const chip = text => html("span", { class: "chip" }, text);

// One chip for each kind of index among the fields, which names them when pointed at.
const marks = indexes => [...new Set(indexes.flatMap(index => index.kinds))].map(kind => {
  const fields = indexes.filter(index => index.kinds.includes(kind))
    .map(({ field, onRemoval }) => (kind === "linked" ? `${field} (on removal: ${onRemoval})` : field));
  return html("span", { class: "chip mark", title: fields.join(", ") }, kind);
});

// Keeps the nodes that did not change, so that a refresh takes away neither the focus nor a click in progress.
// Handlers are kept with their nodes, so each depends only on its node's data-key.
function patch(parent, fresh) {
  fresh.forEach((node, index) => {
    const old = parent.childNodes[index];
    if (!old) {
      parent.append(node);
    } else if (old.nodeName !== node.nodeName || old.dataset?.key !== node.dataset?.key) {
      old.replaceWith(node);
    } else if (node.nodeType === Node.TEXT_NODE) {
      if (old.data !== node.data) old.data = node.data;
    } else {
      for (const { name, value } of node.attributes) setAttribute(old, name, value);
      patch(old, [...node.childNodes]);
    }
  });
  while (parent.childNodes.length > fresh.length) parent.lastChild.remove();
}

function showRows(tableId, rows, whenEmpty) {
  const empty = html("tr", { "data-key": "" }, html("td", { colspan: 7, class: "empty" }, whenEmpty));
  patch(byId(tableId).tBodies[0], rows.length ? rows : [empty]);
}

const formatCount = count => count.toLocaleString("en-US");
const formatShort = count => count.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 });
const formatRate = rate =>
  rate === undefined ? "–" : rate.toLocaleString("en-US", { maximumFractionDigits: rate < 10 ? 1 : 0 });

function formatTime(millis) {
  const [value, unit] = millis >= 1000 ? [millis / 1000, "s"] : millis >= 1 ? [millis, "ms"] : [millis * 1000, "µs"];
  return `${Number(value.toPrecision(3))} ${unit}`;
}
