// The top of the chosen cascade: what it is, and who has seen it.

import { acknowledge, explain } from "./api.js";
import { badge, fill, html, part, typed } from "./dom.js";
import { count, dateAndTime } from "./format.js";

const OPERATOR = "advisor.operator";
/** A click this soon after the screen has changed was meant for what was there before. */
const SETTLE_MS = 700;

const button = typed("acknowledge", HTMLButtonElement);
const operator = typed("operator", HTMLInputElement);
/** @type {Alert | undefined} */
let shown;
let settling = 0;

/**
 * @param {string} kind
 * @param {Child[]} severity
 * @param {string} summary
 * @param {Child[]} facts
 * @param {string[]} caveats
 */
function show(kind, severity, summary, facts, caveats) {
  part("headline").className = kind;
  fill(part("severity"), ...severity);
  fill(part("summary"), summary);
  fill(part("facts"), ...facts.map((fact) => fact && html("span", {}, fact)));
  fill(part("caveats"), ...caveats.map((caveat) => html("li", {}, caveat)));
}

/** @param {Standing} standing */
function standingInWords({ acknowledgement, lapsed }) {
  if (acknowledgement) {
    return [html("b", {}, `✓ Acknowledged by ${acknowledgement.by}`), dateAndTime(acknowledgement.time)];
  }
  return lapsed ? [html("b", {}, "Acknowledgement lapsed"), `${lapsed.by} saw it as ${lapsed.severity}`] : [];
}

/**
 * @param {WholeCascade} cascade
 * @param {Caller} caller
 */
export function showCascadeHeadline({ alert, standing, generations, mitigations }, caller) {
  const open = alert.status === "open";
  show(
    open ? alert.severity : "ended",
    [
      open ? badge(alert.severity) : html("span", { class: "badge" }, alert.status),
      // Severity comes from history alone, so an overload must not hide behind a calm one.
      Boolean(mitigations.physics?.overloads.length) && html("span", { class: "tag overloaded" }, "▲ overload"),
      alert.replay && html("span", { class: "tag replay" }, "replay"),
    ],
    alert.summary,
    [
      `${count(alert.size, "outage")} in ${count(generations.length, "generation")}`,
      `began ${dateAndTime(alert.start)}`,
      `grid ${alert.grid}`,
      `revision ${alert.revision}`,
      !open && `at worst ${standing.peak}`,
    ],
    alert.caveats,
  );
  const wanted = open && !standing.acknowledgement && caller.roles.includes("acknowledge");
  part("acknowledging").hidden = false;
  fill(part("standing"), ...standingInWords(standing));
  button.hidden = !wanted;
  operator.hidden = !wanted || caller.verified;
  if (shown?.cascade !== alert.cascade || shown.severity !== alert.severity) {
    showFault("");
    button.ariaDisabled = "true";
    clearTimeout(settling);
    settling = setTimeout(() => (button.ariaDisabled = "false"), SETTLE_MS);
  }
  shown = alert;
}

/**
 * @param {Advice | undefined} advice on a supposition, if there is one
 * @param {string} otherwise
 */
export function showPlainHeadline(advice, otherwise) {
  shown = undefined;
  part("acknowledging").hidden = true;
  const severity = advice ? [badge(advice.severity), html("span", { class: "tag supposed" }, "what if")] : [];
  show("plain", severity, advice?.summary ?? otherwise, [advice && "Supposed, not real"], advice?.caveats ?? []);
}

/** @param {string} fault */
export function showFault(fault) {
  fill(part("fault"), fault || undefined);
}

export function startAcknowledging() {
  operator.value = localStorage.getItem(OPERATOR) ?? "";
  part("acknowledging").addEventListener("submit", (event) => {
    event.preventDefault();
    if (!shown || button.ariaDisabled === "true") return;
    localStorage.setItem(OPERATOR, operator.value);
    acknowledge(shown.cascade, shown.revision, operator.value).then(
      () => showFault(""),
      (fault) => showFault(`Not acknowledged. ${explain(fault)}`),
    );
  });
}
