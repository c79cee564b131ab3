// The open and recent cascades, one row each however often they are revised.

import { badge, fill, html, part } from "./dom.js";
import { count, dateAndTime } from "./format.js";

/** @type {Map<string, HTMLButtonElement>} */
const buttons = new Map();
/** @type {Set<string>} */
let announced = new Set();

/** @param {Row} row */
function content({ headline, standing }) {
  const open = headline.status === "open";
  const by = standing.acknowledgement?.by;
  const state = open
    ? badge(headline.severity)
    : html("span", { class: "was" }, standing.peak === "info" ? "closed" : `closed, was ${standing.peak}`);
  return [
    html(
      "span",
      { class: "top" },
      state,
      headline.replay && html("span", { class: "tag replay" }, "replay"),
      html("span", { class: "size" }, count(headline.size, "outage")),
    ),
    html("span", { class: "line" }, headline.latestLine),
    html("span", { class: "aside" }, `${dateAndTime(headline.start)} · ${headline.grid}`),
    open && html("span", { class: by ? "seen" : "unacknowledged" }, by ? `✓ ${by}` : "Not acknowledged"),
  ];
}

/**
 * @param {HTMLElement} list
 * @param {Row[]} rows
 * @param {string | undefined} chosen
 */
function arrange(list, rows, chosen) {
  rows.forEach((row, place) => {
    const { cascade, status, severity } = row.headline;
    const button = buttons.get(cascade) ?? html("button", { type: "button", "data-cascade": cascade });
    const item = button.parentElement ?? html("li", {}, button);
    buttons.set(cascade, button);
    const calls = status === "open" && !row.standing.acknowledgement;
    button.className = `row ${status} ${severity}${calls ? " calls" : ""}`;
    button.setAttribute("aria-current", String(cascade === chosen));
    fill(button, ...content(row));
    if (list.children[place] !== item) list.insertBefore(item, list.children[place] ?? null);
  });
}

/**
 * Tells a screen reader of each cascade that has become abnormal, or more so.
 *
 * @param {Row[]} open
 */
function announce(open) {
  const abnormal = open.map((row) => row.headline).filter((each) => each.severity !== "info");
  const key = (/** @type {Headline} */ each) => `${each.severity} ${each.cascade}`;
  const news = abnormal.find((each) => !announced.has(key(each)));
  if (news) fill(part("announcer"), `${news.replay ? "Replay, " : ""}${news.severity}: ${news.latestLine}`);
  announced = new Set(abnormal.map(key));
}

/**
 * @param {Overview} overview
 * @param {string | undefined} chosen
 */
export function showLists({ open, recent, openCount }, chosen) {
  const focused = document.activeElement;
  const listed = new Set([...open, ...recent].map((row) => row.headline.cascade));
  for (const [cascade, button] of buttons) {
    if (!listed.has(cascade)) {
      button.parentElement?.remove();
      buttons.delete(cascade);
    }
  }
  arrange(part("open"), open, chosen);
  arrange(part("recent"), recent, chosen);
  fill(part("open-count"), openCount > open.length ? `${open.length} of ${openCount}` : String(openCount));

  // The lists are one stop for the Tab key, and the arrow keys move within them.
  const stop = buttons.get(chosen ?? "") ?? buttons.values().next().value;
  for (const button of buttons.values()) button.tabIndex = button === stop ? 0 : -1;
  if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus();
  announce(open);
}

/** @param {(cascade: string) => void} choose */
export function startLists(choose) {
  const rowOf = (/** @type {Event} */ event) =>
    event.target instanceof Element ? event.target.closest("button[data-cascade]") : null;
  part("lists").addEventListener("click", (event) => {
    const cascade = rowOf(event)?.getAttribute("data-cascade");
    if (cascade) choose(cascade);
  });
  part("lists").addEventListener("keydown", (event) => {
    const rows = [...part("lists").querySelectorAll("button[data-cascade]")];
    const at = rows.findIndex((row) => row === rowOf(event));
    /** @type {Record<string, number>} */
    const moves = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: rows.length - 1 };
    const next = rows[moves[event.key] ?? -1];
    if (at >= 0 && next instanceof HTMLElement) {
      event.preventDefault();
      next.focus();
      next.click();
    }
  });
}
