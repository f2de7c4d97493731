// Pointing at a box of a graph, or focusing it, brings out all that it rests on and leads to.
whenReady(() => {
  for (const graph of document.querySelectorAll(".graph")) {
    const arrows = [...graph.querySelectorAll(".arrow")];
    const nodes = [...graph.querySelectorAll(".node")];

    const follow = (start, from, to) => {
      const reached = new Set([start]);
      for (const node of reached) {
        nodes[node].classList.add("near");
        for (const arrow of arrows) {
          const ends = arrow.dataset.ends.split(" ").map(Number);
          if (ends[from] !== node) continue;
          arrow.classList.add("near");
          reached.add(ends[to]);
        }
      }
    };
    const trace = (node) => {
      for (const item of [...arrows, ...nodes]) item.classList.remove("near");
      graph.classList.toggle("tracing", node !== null);
      if (node === null) return;
      follow(node, 0, 1);
      follow(node, 1, 0);
    };
    nodes.forEach((node, index) => {
      for (const type of ["pointerenter", "focus"]) node.addEventListener(type, () => trace(index));
      for (const type of ["pointerleave", "blur"]) node.addEventListener(type, () => trace(null));
    });
  }
});
