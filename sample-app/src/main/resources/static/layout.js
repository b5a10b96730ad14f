// Where nodes and labels go. The same network and window always give the same picture.

const MARGIN = { x: 60, y: 30 };
const LABEL_HEIGHT = 14;
const CROWD = 150;

// Sets x and y on every node, and bow on every edge. An edge is one {source, target} pair of nodes.
export function layOut(nodes, edges, width, height) {
  const spacing = Math.sqrt(width * height / nodes.length);
  const ticks = Math.max(10, Math.min(300, 200000 / nodes.length));
  const settle = simulation => simulation.stop().alphaDecay(1 - 0.001 ** (1 / ticks)).tick(ticks);
  nodes.forEach(node => {
    node.located = node.latitude !== null && Math.abs(node.latitude) <= 90;
    node.neighbours = [];
  });
  edges.forEach(({ source, target }) => { source.neighbours.push(target); target.neighbours.push(source); });
  const located = nodes.filter(node => node.located);
  const isMap = new Set(located.map(node => `${node.latitude} ${node.longitude}`)).size > 1;

  // Nodes with coordinates stay put while their links pull the others into place.
  if (isMap) project(located, width, height);
  startBesideNeighbours(nodes, spacing / 3, width, height);
  const pull = node => isMap && node.neighbours.length ? 0 : 0.03;
  settle(d3.forceSimulation(nodes)
    .force('links', d3.forceLink(edges).distance(spacing / (isMap ? 4 : 2)).iterations(3))
    .force('spread', isMap ? d3.forceManyBody().strength(-spacing / 2).distanceMax(spacing / 2) : d3.forceManyBody().strength(-3 * spacing))
    .force('x', d3.forceX(width / 2).strength(pull))
    .force('y', d3.forceY(height / 2).strength(node => pull(node) * width / height)));
  fit(nodes, width, height, isMap);

  // Then crowded nodes give way, just enough that each can be clicked.
  nodes.forEach(node => { node.fx = node.fy = null; });
  settle(d3.forceSimulation(nodes)
    .force('x', d3.forceX(node => node.x))
    .force('y', d3.forceY(node => node.y))
    .force('apart', d3.forceCollide(Math.min(22, spacing / 6)).iterations(2)));
  fit(nodes, width, height, true);
  edges.forEach(edge => { edge.bow = nodes.length > CROWD ? 0 : clearestBow(edge, nodes); });
}

// A link that runs through another node seems to end there, so it bows sideways by this share of its length.
function clearestBow({ source: a, target: b }, nodes) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const length = Math.hypot(dx, dy) || 1;
  const grazing = bow => d3.sum(nodes, node => {
    const along = ((node.x - a.x) * dx + (node.y - a.y) * dy) / length ** 2;
    const aside = ((node.y - a.y) * dx - (node.x - a.x) * dy) / length;
    const clearance = Math.abs(aside - 4 * along * (1 - along) * bow * length);
    return node === a || node === b || along <= 0 || along >= 1 ? 0 : Math.max(0, 14 - clearance);
  });
  const widest = Math.min(0.2, 60 / length);
  return d3.least(d3.range(-4, 5).map(step => step * widest / 4), bow => grazing(bow) + 30 * Math.abs(bow));
}

function project(nodes, width, height) {
  const points = nodes.map(node => [node.longitude, Math.max(-80, Math.min(80, node.latitude))]);
  const shape = { type: 'MultiPoint', coordinates: points };
  // The bounds leave out the widest empty band of longitudes, so a Pacific network is not cut in two.
  const [[west], [east]] = d3.geoBounds(shape);
  const middle = (west + east + (east < west ? 360 : 0)) / 2;
  const projection = d3.geoMercator().rotate([-middle, 0]).fitSize([width, height], shape);
  const exact = points.map(projection);
  // Blending in each node's rank widens busy regions and shrinks oceans, yet west stays west and north stays north.
  const [xs, ys] = [0, 1].map(axis => {
    const values = exact.map(point => point[axis]);
    const evenly = d3.scaleLinear([0, nodes.length - 1], d3.extent(values));
    return d3.rank(values).map((rank, i) => 0.55 * values[i] + 0.45 * evenly(rank));
  });
  nodes.forEach((node, i) => { [node.x, node.y] = [node.fx, node.fy] = [xs[i], ys[i]]; });
}

// Grows outwards from the nodes that have a place, each branch in a wedge of its own, so that few links start crossed.
function startBesideNeighbours(nodes, step, width, height) {
  const grow = queue => {
    for (const node of queue) {
      const children = node.neighbours.filter(child => child.x === undefined);
      const { heading = Math.atan2(node.y - height / 2, node.x - width / 2), wedge = Math.PI } = node;
      children.forEach((child, i) => {
        child.wedge = wedge / children.length;
        child.heading = heading - wedge / 2 + (i + 0.5) * child.wedge;
        child.x = node.x + step * Math.cos(child.heading);
        child.y = node.y + step * Math.sin(child.heading);
        queue.push(child);
      });
    }
  };
  grow(nodes.filter(node => node.x !== undefined));
  let parts = 0;
  for (const node of d3.sort(nodes, node => -node.neighbours.length)) {
    if (node.x !== undefined) continue;
    const distance = 3 * step * Math.sqrt(parts++);
    node.x = width / 2 + distance * Math.cos(2.4 * parts);
    node.y = height / 2 + distance * Math.sin(2.4 * parts);
    node.wedge = 2 * Math.PI;
    grow([node]);
  }
}

// Fills the window. A map is stretched only a little, so that it keeps its look.
function fit(nodes, width, height, isMap) {
  const [[left, right], [top, bottom]] = [d3.extent(nodes, node => node.x), d3.extent(nodes, node => node.y)];
  const scales = [(width - 2 * MARGIN.x) / (right - left || 1), (height - 2 * MARGIN.y) / (bottom - top || 1)];
  const [scaleX, scaleY] = scales.map(scale => Math.min(scale, Math.min(...scales) * (isMap ? 1.3 : 2)));
  nodes.forEach(node => {
    node.x = width / 2 + (node.x - (left + right) / 2) * scaleX;
    node.y = height / 2 + (node.y - (top + bottom) / 2) * scaleY;
  });
}

// Gives each node, best connected first, the free spot beside it that covers the fewest links.
// Where there is none, labelBox is null and the label waits for a closer zoom.
export function placeLabels(nodes, links, radius, width, height) {
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const box = (left, top, boxWidth, boxHeight) => ({ left, top, right: left + boxWidth, bottom: top + boxHeight });
  const dot = node => box(node.left - radius, node.top - radius, 2 * radius, 2 * radius);
  const inView = nodes.filter(node => overlap(dot(node), box(0, 0, width, height)));
  const taken = inView.map(dot);
  const ink = inView.length > CROWD ? [] : links.flatMap(pointsAlong);
  const covered = spot => d3.sum(ink, ([x, y]) => x > spot.left && x < spot.right && y > spot.top && y < spot.bottom);
  const air = inView.length > CROWD ? 14 : 2;

  nodes.forEach(node => { node.labelBox = null; });
  for (const node of d3.sort(inView, node => !node.located, node => -node.neighbours.length).slice(0, 1000)) {
    const free = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [1, 1], [-1, -1], [-1, 1]]
      .map(([dx, dy]) => {
        const gap = dx && dy ? radius : radius + 3;
        const left = node.left + dx * gap + (dx - 1) * node.labelWidth / 2;
        return box(left, node.top + dy * gap + (dy - 1) * LABEL_HEIGHT / 2, node.labelWidth, LABEL_HEIGHT);
      })
      .filter(spot => spot.left >= 0 && spot.right <= width && spot.top >= 0 && spot.bottom <= height)
      .filter(spot => !taken.some(other => overlap(spot, other)));
    node.labelBox = d3.least(free, covered) ?? null;
    if (node.labelBox) {
      const { left, top } = node.labelBox;
      taken.push(box(left - 2 * air, top - air, node.labelWidth + 4 * air, LABEL_HEIGHT + 2 * air));
    }
  }
}

function pointsAlong({ ends: [a, b], bend: [x, y] }) {
  const steps = Math.min(120, Math.ceil(Math.hypot(b.left - a.left, b.top - a.top) / 6));
  const curve = (from, via, to, t) => (1 - t) ** 2 * from + 2 * t * (1 - t) * via + t ** 2 * to;
  return d3.range(1, steps).map(i => [curve(a.left, x, b.left, i / steps), curve(a.top, y, b.top, i / steps)]);
}
