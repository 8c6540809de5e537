// The dependency graph, in layers: a claim stands above those that it rests on.
"use strict";

{
  const [controls, focusBox, inFull, caption, canvas] =
    ["graph-controls", "focus", "in-full", "graph-caption", "canvas"]
      .map((id) => document.getElementById(id));
  const HEIGHT = 24, GAP = 10, ROW = 40, LAYER = 18;
  const uses = (id) => claims.get(id).uses;

  // All that is reached from the start, breadth first, each with the id that led to it.
  function reached(start, next) {
    const from = new Map(start.map((id) => [id, null]));
    for (const id of from.keys()) {
      for (const other of next(id)) if (!from.has(other)) from.set(other, id);
    }
    return from;
  }

  // A part that is not drawn is drawn as its statement, and any other claim is passed through.
  function edgesAmong(drawn, scope) {
    const owner = (id) => {
      for (let name = id; name; name = name.slice(0, Math.max(0, name.lastIndexOf("/")))) {
        if (drawn.has(name)) return name;
      }
      return null;
    };
    const edges = new Map([...drawn].map((id) => [id, new Set()]));
    for (const id of drawn) {
      const inside = (other) => [id, null].includes(owner(other));
      const start = scope.filter((other) => owner(other) === id && !other.includes("/proof/"));
      for (const other of reached([id, ...start], (x) => (inside(x) ? uses(x) : [])).keys()) {
        if (!inside(other)) edges.get(id).add(owner(other));
      }
    }
    // A lemma that uses one part of a theorem still stands below that theorem.
    for (const id of drawn) {
      for (const below of reached(uses(id), uses).keys()) edges.get(below)?.delete(id);
    }
    // An edge that others imply is left out.
    for (const [id, targets] of edges) {
      for (const target of [...targets]) {
        targets.delete(target);
        if (!reached([id], (x) => edges.get(x)).has(target)) targets.add(target);
      }
    }
    return edges;
  }

  function layersOf(edges) {
    const heights = new Map();
    const height = (id) => {
      if (!heights.has(id)) {
        heights.set(id, 0); // parts of two statements may use each other
        heights.set(id, 1 + Math.max(-1, ...[...edges.get(id)].map(height)));
      }
      return heights.get(id);
    };
    const top = Math.max(...[...edges.keys()].map(height));
    // A claim moves up to just below its lowest user, which keeps edges short.
    for (const id of [...edges.keys()].sort((a, b) => height(b) - height(a))) {
      const users = [...edges.keys()].filter((user) => edges.get(user).has(id));
      if (users.length) heights.set(id, Math.max(height(id), Math.min(...users.map(height)) - 1));
    }
    const layers = Array.from({ length: top + 1 }, () => []);
    for (const id of edges.keys()) layers[top - height(id)].push(id);
    return layers.filter((layer) => layer.length);
  }

  // Each claim goes as near below its users as there is room. A long layer takes several rows.
  function placed(edges, label, room) {
    const boxes = new Map();
    let y = 4;
    for (const layer of layersOf(edges)) {
      const wanted = layer.map((id) => {
        const users = [...boxes].filter(([user]) => edges.get(user).has(id));
        const x = users.reduce((sum, [, box]) => sum + box.x / users.length, 0) || room / 2;
        return { id, x, width: 7.4 * label(id).length + 14 };
      }).sort((a, b) => a.x - b.x);
      const span = (row) => row.reduce((sum, box) => sum + box.width + GAP, 0);
      let rows = [wanted];
      while (rows.some((row) => row.length > 1 && span(row) > room)) {
        const count = rows.length + 1;
        rows = Array.from({ length: count }, (_, r) => wanted.filter((_, i) => i % count === r));
      }
      for (const row of rows) {
        const drift = row.reduce((sum, box) => sum + box.x / row.length, 0);
        let left = Math.max(0, Math.min(drift - span(row) / 2, room - span(row)));
        row.forEach((box, i) => {
          left = Math.max(left, Math.min(box.x - box.width / 2, room - span(row.slice(i))));
          boxes.set(box.id, { ...box, x: left + (box.width + GAP) / 2, y });
          left += box.width + GAP;
        });
        y += ROW;
      }
      y += LAYER;
    }
    return boxes;
  }

  // Groups of claims with no edge between them are drawn apart; lone claims come last, together.
  function components(edges) {
    const users = (id) => [...edges.keys()].filter((user) => edges.get(user).has(id));
    const left = new Set(edges.keys()), groups = [], alone = [];
    for (const id of left) {
      const group = reached([id], (x) => [...edges.get(x), ...users(x)]);
      for (const member of group.keys()) left.delete(member);
      if (group.size > 1) groups.push([...edges.keys()].filter((x) => group.has(x)));
      else alone.push(id);
    }
    return [...groups, alone].filter((group) => group.length)
      .map((group) => new Map(group.map((id) => [id, edges.get(id)])));
  }

  // An edge passes the rows on its way between their boxes, so that it never seems to end in one.
  function route(from, to, rows) {
    let x = from.x, y = from.y + HEIGHT, path = `M${x} ${y}`;
    const curveTo = (nextX, nextY) => {
      const middle = (y + nextY) / 2;
      path += `C${x} ${middle} ${nextX} ${middle} ${nextX} ${nextY}`;
      [x, y] = [nextX, nextY];
    };
    for (const [top, row] of rows) {
      if (top <= from.y || top >= to.y) continue;
      const box = row.find((each) => Math.abs(each.x - to.x) < (each.width + GAP) / 2);
      const side = box && x < box.x ? -1 : 1;
      curveTo(box ? box.x + (side * (box.width + GAP)) / 2 : to.x, top);
      path += `V${(y += HEIGHT)}`;
    }
    curveTo(to.x, to.y);
    return path;
  }

  function picture(edges, focus, weakest) {
    const grade = (id) => claims.get(id).overall;
    const status = (id) => (claims.get(id).status === "holds" ? "" : ` ${claims.get(id).status}`);
    const label = (id) =>
      `${run.marks[grade(id)]} ${id}${status(id)}${weakest.includes(id) ? " · weakest link" : ""}`;
    const boxes = placed(edges, label, Math.max(canvas.clientWidth, 300) - GAP);
    const all = [...boxes.values()];
    const left = Math.min(...all.map((box) => box.x - box.width / 2)) - GAP;
    const width = Math.max(...all.map((box) => box.x + box.width / 2)) + GAP - left;
    const height = Math.max(...all.map((box) => box.y)) + HEIGHT + LAYER;
    const svg = element("svg:svg", { width, height, viewBox: `${left} 0 ${width} ${height}` });
    const towards = reached(focus ? [focus] : [], (id) => edges.get(id) ?? []);
    const chain = new Set();
    for (let id = weakest[0]; towards.has(id); id = towards.get(id)) chain.add(id);
    const rows = new Map(all.map((box) => [box.y, all.filter((other) => other.y === box.y)]));
    const touching = new Map([...boxes.keys()].map((id) => [id, []]));
    for (const [id, targets] of edges) {
      for (const target of targets) {
        const path = element("svg:path", {
          class: chain.has(target) && towards.get(target) === id ? "edge weak" : "edge",
          d: route(boxes.get(id), boxes.get(target), rows),
        });
        svg.append(path);
        for (const end of [id, target]) touching.get(end).push(path);
      }
    }
    for (const [id, { x, y, width }] of boxes) {
      const marks = [grade(id), id === focus && "focus", weakest.includes(id) && "weakest"];
      const node = element("svg:a",
        { href: claims.get(id).href, class: marks.filter(Boolean).join(" "), "data-id": id },
        element("svg:title", {}, `${id}, ${grade(id)} overall. ${claims.get(id).words}`),
        element("svg:rect", { x: x - width / 2, y, width, height: HEIGHT, rx: 5 }),
        element("svg:text", { x, y: y + 16 }, label(id)));
      for (const [event, lit] of Object.entries({ mouseenter: 1, focus: 1, mouseleave: 0, blur: 0 })) {
        node.addEventListener(event, () => touching.get(id).forEach((p) => p.classList.toggle("lit", lit)));
      }
      node.addEventListener("click", (event) => {
        if (id === focus || event.ctrlKey || event.metaKey) return;
        event.preventDefault();
        focusBox.value = id;
        draw();
        controls.scrollIntoView({ block: "nearest" });
      });
      svg.append(node);
    }
    return svg;
  }

  function describe(focus, scope) {
    if (!focus) {
      const unknown = focusBox.value.trim() ? "No claim has this id. " : "";
      return [`${unknown}A statement stands above those that it rests on, with its overall grade.`
        + " Choose one to narrow the graph to it."];
    }
    const { overall, weakest } = claims.get(focus);
    const links = weakest.flatMap((id) => [", ", link(id)]).slice(1);
    const verdict = links.length
      ? [`Weakest link${weakest.length > 1 ? "s" : ""}: `, ...links, "."]
      : ["It has no weak link: the kernel has replayed everything."];
    const count = scope.length === 2 ? "1 claim" : `${scope.length - 1} claims`;
    return [link(focus), " ", badge(overall), ` rests on ${count}. `, ...verdict];
  }

  function draw() {
    const focus = claims.has(focusBox.value.trim()) ? focusBox.value.trim() : null;
    const scope = [...(focus ? reached([focus], uses) : claims).keys()];
    const weakest = focus ? claims.get(focus).weakest : [];
    const main = new Set([...run.shown, ...weakest, focus]);
    // A statement of which only a part is used is not drawn: it may have a weaker grade.
    const isShown = (id) => main.has(id) || (focus && main.has(id.split("/")[0])
      && !scope.includes(id.split("/")[0]) && !focus.startsWith(id));
    const few = focus && (inFull.checked || scope.length <= 25);
    const inScope = new Set(scope);
    const drawn = new Set([...claims.keys()].filter((id) => inScope.has(id) && (few || isShown(id))));
    inFull.disabled = !focus || scope.length <= 25;
    caption.replaceChildren(...describe(focus, scope));
    const edges = few
      ? new Map([...drawn].map((id) => [id, new Set(uses(id))]))
      : edgesAmong(drawn, scope);
    canvas.replaceChildren(...components(edges).map((group) => picture(group, focus, weakest)));
  }

  document.getElementById("ids").append(...[...claims.keys()].map((value) => element("option", { value })));
  focusBox.value = asked.get("focus") ?? "";
  controls.addEventListener("input", draw);
  controls.addEventListener("submit", (event) => event.preventDefault());
  controls.addEventListener("reset", () => setTimeout(draw));
  draw();
}
