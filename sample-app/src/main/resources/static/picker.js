// Picks, uploads and deletes networks. The choice is in the page's address, so a reload or a link keeps it.
import { call, pathOf } from './api.js';

const MAX_BYTES = 16 * 1024 * 1024;

/** Null for the default network. */
export const chosenName = new URLSearchParams(location.search).get('network') || null;

export function createPicker(say) {
  const complain = error => say(error.message, true);
  const show = name => { location.search = new URLSearchParams({ network: name }); };

  async function list() {
    const networks = await call('GET', 'networks');
    const defaultName = networks.find(network => network.isDefault)?.name;
    const name = chosenName ?? defaultName;
    const select = d3.select('#network');
    select.selectAll('option').data(networks).join('option')
      .attr('value', network => network.name).text(network => network.name);
    select.property('value', name);
    d3.select('#delete').property('disabled', name === defaultName);
    d3.select('#explorer').attr('href', `actuator/eces/explorer?world=${encodeURIComponent(name)}`);
  }

  async function upload(file) {
    // The server hangs up on a larger one, and browsers then do not show its reply.
    if (file.size > MAX_BYTES) throw new Error(`${file.name} is larger than 16 MB.`);
    const name = prompt('Name of the new network', file.name.replace(/\.graphml$/i, ''));
    if (name === null) return;
    if (['', '.', '..'].includes(name)) throw new Error('A name cannot be empty, . or ..');
    say(`Uploading ${file.name}…`);
    await call('PUT', pathOf(name), file);
    show(name);
  }

  d3.select('#network').on('change', event => show(event.target.value));
  d3.select('#upload').on('click', () => d3.select('#file').node().click());
  d3.select('#file').on('change', ({ target }) => {
    // Cleared, so that the same file can be chosen again once it is mended.
    if (target.files.length) upload(target.files[0]).catch(complain).finally(() => { target.value = ''; });
  });
  d3.select('#delete').on('click', () => {
    if (confirm(`Delete the network “${chosenName}” with its flows?`)) {
      call('DELETE', pathOf(chosenName)).then(() => location.assign(location.pathname), complain);
    }
  });
  // Others may have uploaded or deleted one meanwhile.
  d3.select(window).on('focus', () => list().catch(() => {}));
  list().catch(complain);
}
