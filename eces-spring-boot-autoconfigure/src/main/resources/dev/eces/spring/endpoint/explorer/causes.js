// Three columns (who raised it, the event, who listens) stay readable however the causes loop.
const causesDrawing = (() => {
  const MOST_CAUSES = 60, ROW = 36, BOX = 28, TOP = 26, GAP_SHARE = 0.11, CHARACTER = 7;
  const TITLES = ["Raised by", "Event", "Heard by"];
  const canvas = byId("causes");
  let graph = { columns: [[], [], []], edges: [] };
  let focused = null;

  const actorName = ({ system, listener }) => (!system ? "Application code" : listener ? `${system}.${listener}` : system);

  function build(causes) {
    const columns = [new Map(), new Map(), new Map()];
    const edges = new Map();
    const nodeAt = (column, label, event = "") => {
      const key = `${column} ${label} ${event}`;
      if (!columns[column].has(key)) columns[column].set(key, { key, column, label, event, count: 0, rate: 0 });
      return columns[column].get(key);
    };
    const connect = (from, to, event) => {
      const key = `${from.key} ${to.key}`;
      if (!edges.has(key)) edges.set(key, { from, to, event, count: 0, rate: 0 });
      return edges.get(key);
    };
    for (const cause of causes) {
      const source = nodeAt(0, actorName(cause));
      const event = nodeAt(1, cause.component, cause.event);
      const heard = cause.heardBy.map(hearer => connect(event, nodeAt(2, actorName(hearer)), cause.event));
      for (const part of [source, event, connect(source, event, cause.event), ...heard]) {
        part.count += cause.count;
        part.rate += cause.rate ?? 0;
      }
    }
    return { columns: columns.map(column => [...column.values()]), edges: [...edges.values()] };
  }

  // Events go by name, so that they keep their places; the others follow their events, which avoids most crossings.
  function arrange(width) {
    const [sources, events, hearers] = graph.columns;
    events.sort((a, b) => a.key.localeCompare(b.key));
    for (const column of [sources, hearers]) {
      for (const node of column) {
        const edges = edgesOf(node);
        node.pull = sum(edges, edge => events.indexOf(edge.from === node ? edge.to : edge.from)) / edges.length;
      }
      column.sort((a, b) => a.pull - b.pull || a.key.localeCompare(b.key));
    }
    const height = Math.max(1, ...graph.columns.map(column => column.length)) * ROW;
    const boxWidth = (width * (1 - 2 * GAP_SHARE) - 2) / 3;
    const left = column => 1 + column * (boxWidth + width * GAP_SHARE);
    graph.columns.forEach((column, index) => column.forEach((node, row) =>
      Object.assign(node, { x: left(index), y: TOP + ((row + 0.5) * height) / column.length, width: boxWidth })));
    return { height: TOP + height, left };
  }

  const edgesOf = node => graph.edges.filter(edge => edge.from === node || edge.to === node);

  function litEdges() {
    const node = graph.columns.flat().find(candidate => candidate.key === focused);
    if (!node) return graph.edges;
    const own = edgesOf(node);
    const further = graph.edges.filter(edge =>
      own.some(near => (near.from === node ? edge.from === near.to : edge.to === near.from)));
    return [...own, ...further];
  }

  function drawEdge({ from, to, event, rate }, lit, most) {
    const start = from.x + from.width, middle = (start + to.x) / 2;
    return svg("path", {
      d: `M${start},${from.y} C${middle},${from.y} ${middle},${to.y} ${to.x},${to.y}`,
      class: `${event} ${rate > 0 ? "" : "idle"} ${lit ? "" : "faded"}`,
      "stroke-width": 1.2 + 4 * Math.sqrt(rate / most),
    });
  }

  function drawNode(node, lit) {
    const figure = node.column === 2 ? "" : node.rate > 0 ? `${formatShort(node.rate)}/s` : `${formatShort(node.count)} in all`;
    const room = Math.floor((node.width - 24) / CHARACTER) - figure.length - node.event.length - 1;
    const label = node.label.length > room ? `…${node.label.slice(1 - room)}` : node.label;
    const focusOn = key => () => { focused = key; draw(); };
    return svg("g", {
      "data-key": node.key, tabindex: 0,
      class: `${["source", "event", "hearer"][node.column]} ${node.event} ${lit ? "" : "faded"}`,
      mouseenter: focusOn(node.key), focus: focusOn(node.key), mouseleave: focusOn(null), blur: focusOn(null),
    },
      svg("title", {}, `${node.label} ${node.event}`.trim() + (figure && `: ${formatCount(node.count)} events in all`)),
      svg("rect", { x: node.x, y: node.y - BOX / 2, width: node.width, height: BOX, rx: node.event ? BOX / 2 : 5 }),
      svg("text", { x: node.x + 12, y: node.y }, label, svg("tspan", { dx: 6 }, node.event)),
      svg("text", { x: node.x + node.width - 12, y: node.y, class: "small", "text-anchor": "end" }, figure));
  }

  function draw() {
    const { height, left } = arrange(canvas.clientWidth);
    const lit = new Set(litEdges());
    const most = Math.max(1, ...graph.edges.map(edge => edge.rate));
    canvas.setAttribute("height", height);
    patch(canvas, graph.edges.length === 0 ? [svg("text", { y: TOP, class: "small" }, "No event has been raised yet.")] : [
      svg("g", {}, ...TITLES.map((title, column) => svg("text", { x: left(column) + 12, y: 10, class: "small" }, title))),
      svg("g", {}, ...graph.edges.map(edge => drawEdge(edge, lit.has(edge), most))),
      svg("g", {}, ...graph.columns.flat().map(node => drawNode(node, edgesOf(node).some(edge => lit.has(edge))))),
    ]);
  }

  addEventListener("resize", draw);
  return {
    show(causes) {
      graph = build(causes.slice(0, MOST_CAUSES));
      byId("causes-note").textContent = (causes.length > MOST_CAUSES ? `the ${MOST_CAUSES} most frequent of ${causes.length}; ` : "")
        + "thick lines are busy now, dashed ones idle; point at a box to follow it";
      draw();
    },
  };
})();
