// Polls the API and fills the page. Labels come from a file, so they only ever go through text().
import { call, pathOf } from './api.js';
import { createMap } from './map.js';
import { chosenName, createPicker } from './picker.js';

const HINT = 'Click two nodes to add a flow, or a link to fail or repair it. Scroll to zoom.';
const OFFLINE = 'The server does not answer. Trying again…';
const MAX_ROWS = 200;

const base = chosenName === null ? '' : `${pathOf(chosenName)}/`;

let map, shape, labels, source, selectedFlow, flowToReveal, trouble;
let latestRefresh = 0;

function say(text, isError = false) {
  d3.select('#status').text(text).classed('error', isError);
}

async function act(request) {
  try {
    await request;
    say(HINT);
  } catch (error) {
    say(error.message, true);
  }
  await refresh();
}

function clickNode(node) {
  const first = source;
  source = first === undefined ? node.id : undefined;
  map.choose(source);
  if (first === undefined) return say(`From ${node.label}: now click the target.`);
  if (first === node.id) return say(HINT);
  const [mbps, leaseSeconds] = ['mbps', 'lease'].map(id => document.getElementById(id).valueAsNumber);
  act(call('POST', `${base}flows`, { source: first, target: node.id, mbps, leaseSeconds })
    .then(flow => { selectedFlow = flowToReveal = flow.id; }));
}

function clickLink(link) {
  act(call('PUT', `${base}links/${link.id}`, { up: !link.up }));
}

function showNetwork(network) {
  // The server may have been restarted with another file.
  const newShape = JSON.stringify([network.nodes, network.links.map(link => [link.id, link.source, link.target])]);
  if (newShape !== shape) {
    shape = newShape;
    labels = new Map(network.nodes.map(node => [node.id, node.label]));
    map = createMap(network, clickNode, clickLink);
    map.choose(source);
  }
  const down = network.links.filter(link => !link.up).length;
  d3.select('#name').text(network.name);
  d3.select('#summary').text(`${network.nodes.length} nodes, ${network.links.length} links, ${down} down`);
}

function showFlows(flows) {
  const waiting = flows.filter(flow => flow.status === 'WAITING').length;
  const cut = flows.length > MAX_ROWS ? `; the newest ${MAX_ROWS} are shown` : '';
  d3.select('#flow-count').text(`${flows.length - waiting} routed, ${waiting} waiting${cut}`);
  d3.select('#flows').selectAll('li').data(flows.slice(-MAX_ROWS), flow => flow.id)
    .join(added => added.append('li').call(fillRow))
    .classed('selected', flow => flow.id === selectedFlow)
    .classed('waiting', flow => flow.status === 'WAITING')
    .select('.state')
    .text(flow => flow.status === 'WAITING' ? 'waiting' : `${flow.links.length} link${flow.links.length > 1 ? 's' : ''}`);
  if (flows.some(flow => flow.id === flowToReveal)) {
    d3.select('#flows .selected').node()?.scrollIntoView({ block: 'nearest' });
    flowToReveal = undefined;
  }
}

function fillRow(row) {
  row.on('click', (event, flow) => {
    selectedFlow = flow.id === selectedFlow ? undefined : flow.id;
    refresh();
  });
  row.append('small').text(flow => flow.id);
  row.append('span').attr('class', 'ends').text(flow => `${labels.get(flow.source)} – ${labels.get(flow.target)}`);
  row.append('small').text(flow => `${flow.mbps.toLocaleString('en')} Mbit/s`);
  row.append('small').attr('class', 'state');
  row.append('button').text('✕').attr('aria-label', flow => `End flow ${flow.id}`).on('click', (event, flow) => {
    event.stopPropagation();
    act(call('DELETE', `${base}flows/${flow.id}`));
  });
}

function showEvents(events) {
  const rows = d3.select('#events').selectAll('li').data(events)
    .join(added => added.append('li').call(row => row.append('time')).call(row => row.append('span')));
  rows.select('time').text(event => d3.timeFormat('%H:%M:%S')(new Date(event.time)));
  rows.select('span').text(event => event.text);
}

async function refresh() {
  const thisRefresh = ++latestRefresh;
  const replies = await Promise.all(['network', 'flows', 'events'].map(path => call('GET', base + path))).catch(error => error);
  if (thisRefresh !== latestRefresh) return;
  if (replies instanceof Error) {
    trouble = replies.status ? replies.message : OFFLINE;
    return say(trouble, true);
  }
  if (d3.select('#status').text() === trouble) say(HINT);
  const [network, flows, events] = replies;
  showNetwork(network);
  showFlows(flows);
  showEvents(events);
  map.update(network.links, flows.find(flow => flow.id === selectedFlow)?.links ?? []);
}

async function poll() {
  await refresh();
  setTimeout(poll, 1000);
}

d3.select(window).on('resize', () => { shape = undefined; });
say(HINT);
createPicker(say);
poll();
