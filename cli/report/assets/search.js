// Search by id or word. Ids that begin with the query come first.
"use strict";

{
  const box = document.getElementById("search");
  const found = document.getElementById("found");
  const MOST = 200;

  function matches(query) {
    const words = query.split(/\s+/);
    const text = (c) => `${c.id} ${c.words} ${c.erratum} ${c.overall} ${c.status}`.toLowerCase();
    const rank = (c) => {
      const id = c.id.toLowerCase();
      return id === query ? 0 : id.startsWith(`${query}/`) ? 1 : id.startsWith(query) ? 2 : 3;
    };
    const all = run.claims.filter((claim) => words.every((word) => text(claim).includes(word)));
    return all.sort((a, b) => rank(a) - rank(b));
  }

  function row(claim) {
    const status = claim.status === "holds"
      ? []
      : [element("span", { class: `status ${claim.status}` }, claim.status), " "];
    return element("li", {},
      element("span", {}, link(claim.id)),
      element("span", {}, claim.words),
      element("span", {}, ...status, badge(claim.overall)));
  }

  function search() {
    const query = box.value.trim().toLowerCase();
    const all = query ? matches(query) : [];
    const count = all.length === 1 ? "1 claim matches" : `${all.length} claims match`;
    found.hidden = !query;
    found.replaceChildren(
      element("h2", {}, count + (all.length > MOST ? `; these are the first ${MOST}` : "")),
      element("ul", { class: "claims" }, ...all.slice(0, MOST).map(row)));
  }

  box.value = asked.get("q") ?? "";
  box.addEventListener("input", search);
  box.form.addEventListener("submit", (event) => event.preventDefault());
  search();
}
