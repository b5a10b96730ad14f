// Draws the network. Zooming moves the nodes apart but keeps their size, which makes room for more labels.
import { layOut, placeLabels } from './layout.js';

const MAX_LABEL_LENGTH = 28;
const loadColour = d3.scaleLinear([0, 0.6, 1], ['#16a34a', '#eab308', '#dc2626']);

export function createMap(network, onNode, onLink) {
  const svg = d3.select('#map');
  const { width, height } = svg.node().getBoundingClientRect();
  const nodes = network.nodes.map(node => ({ ...node }));
  const byId = new Map(nodes.map(node => [node.id, node]));
  const links = network.links.map(link => ({ ...link, ends: [link.source, link.target].sort().map(id => byId.get(id)) }));
  const edges = d3.flatGroup(links, link => link.ends[0], link => link.ends[1])
    .map(([source, target, parallel]) => ({ source, target, parallel }));
  layOut(nodes, edges, width, height);
  for (const { parallel, bow } of edges) {
    parallel.forEach((link, i) => Object.assign(link, { bow, lane: i - (parallel.length - 1) / 2, lanes: parallel.length }));
  }

  svg.selectAll('g > *').remove();
  const draw = (layer, tag, kind, data) => svg.select(layer).selectAll(tag).data(data).join(tag).attr('class', kind);
  // Every wide, unseen halo lies below every line, so a click on a line always means that line.
  const halos = draw('#halos', 'path', 'halo', links);
  const lines = draw('#links', 'path', 'link', links).attr('data-id', link => link.id);
  const dots = draw('#nodes', 'circle', 'node', nodes).attr('data-id', node => node.id)
    .classed('unplaced', node => !node.located);
  const labels = draw('#labels', 'text', 'label', nodes)
    .text(({ label }) => label.length > MAX_LABEL_LENGTH ? `${label.slice(0, MAX_LABEL_LENGTH - 1)}…` : label);
  labels.each(function (node) { node.labelWidth = this.getComputedTextLength(); });
  dots.append('title').text(node => `${node.label} (id ${node.id})`);
  const linkTitles = [halos, lines].map(paths => paths.append('title'));

  makeButtons(dots, onNode);
  makeButtons(lines, onLink);
  halos.on('click', (event, link) => onLink(link));
  for (const paths of [halos, lines]) {
    paths.on('pointerenter', (event, link) => halos.classed('hovered', other => other === link))
      .on('pointerleave', () => halos.classed('hovered', false));
  }
  lines.on('focus', (event, link) => halos.classed('hovered', other => other === link))
    .on('blur', () => halos.classed('hovered', false));

  function position(view) {
    const radius = Math.min(6, Math.max(2.5, 60 * view.k / Math.sqrt(nodes.length)));
    nodes.forEach(node => { [node.left, node.top] = view.apply([node.x, node.y]); });
    links.forEach(link => { link.bend = bend(link, view.k); });
    for (const paths of [halos, lines]) {
      paths.attr('d', ({ ends: [a, b], bend }) => `M${a.left},${a.top}Q${bend} ${b.left},${b.top}`);
    }
    dots.attr('cx', node => node.left).attr('cy', node => node.top).attr('r', radius);
    placeLabels(nodes, links, radius, width, height);
    labels.attr('display', node => node.labelBox ? null : 'none').filter(node => node.labelBox)
      .attr('x', node => node.labelBox.left).attr('y', node => (node.labelBox.top + node.labelBox.bottom) / 2);
  }

  const zoom = d3.zoom().scaleExtent([1, 60]).translateExtent([[0, 0], [width, height]]).clickDistance(4)
    .on('zoom', event => position(event.transform));
  svg.call(zoom).call(zoom.transform, d3.zoomIdentity).on('dblclick.zoom', null);

  const thickness = d3.scaleSqrt([0, d3.max(links, link => link.capacityMbps) || 1], [1, 4]);
  const allAlike = new Set(links.map(link => link.capacityMbps)).size === 1;
  lines.attr('stroke-width', link => link.lanes > 2 || nodes.length > 200 ? 1.5 : allAlike ? 2.5 : thickness(link.capacityMbps));

  return {
    choose: id => dots.classed('chosen', node => node.id === id),
    update(states, path) {
      links.forEach((link, i) => Object.assign(link, states[i]));
      lines.classed('down', link => !link.up)
        .attr('stroke', link => link.reservedMbps ? loadColour(link.reservedMbps / link.capacityMbps) : '#a8b4c4');
      halos.classed('on-path', link => path.includes(link.id));
      linkTitles.forEach(titles => titles.text(({ ends: [a, b], up, reservedMbps, capacityMbps }) =>
        `${a.label} – ${b.label}: ${up ? `${reservedMbps} of ${capacityMbps} Mbit/s` : 'down'}`));
    },
  };
}

// The control point of a link's curve. Parallel links fan out, each in a lane of its own.
function bend({ ends: [a, b], bow, lane, lanes }, zoom) {
  const [dx, dy] = [b.left - a.left, b.top - a.top];
  const length = Math.hypot(dx, dy) || 1;
  const laneWidth = Math.max(3, Math.min(10, 30 * zoom / lanes, length / 2 / lanes));
  const offset = 2 * (bow + lane * laneWidth / length);
  return [a.left + dx / 2 - dy * offset, a.top + dy / 2 + dx * offset];
}

function makeButtons(shapes, action) {
  shapes.attr('role', 'button').attr('tabindex', 0)
    .on('click', (event, item) => action(item))
    .on('keydown', (event, item) => { if (event.key === 'Enter' || event.key === ' ') action(item); });
}
