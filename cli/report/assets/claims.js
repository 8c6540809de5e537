// The run's claims, for the search and the graph. Their text only ever goes into text nodes.
"use strict";

const run = JSON.parse(document.getElementById("data").textContent);
const claims = new Map(run.claims.map((claim) => [claim.id, claim]));
const asked = new URLSearchParams(location.search);

function element(name, attributes = {}, ...children) {
  const made = name.startsWith("svg:")
    ? document.createElementNS("http://www.w3.org/2000/svg", name.slice(4))
    : document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

function badge(grade) {
  const name = grade === "none" ? "no grade" : grade;
  return element("span", { class: `grade ${grade}` }, `${run.marks[grade]} ${name}`);
}

function link(id) {
  return element("a", { class: "id", href: claims.get(id).href }, id);
}
