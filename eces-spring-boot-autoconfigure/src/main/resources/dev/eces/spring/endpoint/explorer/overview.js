(() => {
  const INTERVAL = 1000, RATE_SAMPLES = 3, TREND_SAMPLES = 60;
  const ABSENCES = { 400: "No such world", 404: "No such world", 409: "Not open here", 503: "Unavailable" };
  const trends = new Map();
  let samples = [];
  let paused = false;

  // Returns a function that notes a counter in this sample and gives its rate over the last few.
  function rateMeter(uptime) {
    if (uptime < samples.at(-1)?.uptime) samples = [];
    const oldest = samples[0];
    const counts = new Map();
    samples = [...samples, { uptime, counts }].slice(-RATE_SAMPLES);
    return (key, count) => {
      counts.set(key, count);
      if (!oldest || uptime === oldest.uptime) return undefined;
      return (Math.max(0, count - (oldest.counts.get(key) ?? 0)) * 1000) / (uptime - oldest.uptime);
    };
  }

  function showTile(name, valueId, text, note, trendValue) {
    byId(valueId).textContent = text;
    byId(`${name}-note`).textContent = note;
    if (trendValue === undefined) return;
    const values = [...(trends.get(name) ?? []), trendValue].slice(-TREND_SAMPLES);
    trends.set(name, values);
    const most = Math.max(...values) || 1;
    const points = values.map((value, index) => `${index / Math.max(1, values.length - 1)},${1 - value / most}`);
    fill(byId(`${name}-trend`), { viewBox: "0 0 1 1", preserveAspectRatio: "none" }, [])
      .replaceChildren(
        svg("polygon", { points: `0,1 ${points.join(" ")} ${values.length > 1 ? 1 : 0},1` }),
        svg("polyline", { points: points.join(" ") }));
  }

  function showTiles(world, rateOf) {
    const { ticks, systems } = world;
    const events = sum(world.causes, cause => cause.count);
    const calls = sum(systems.flatMap(system => system.listeners), listener => listener.calls);
    const errors = sum(systems, system => system.errors);
    const showRate = (name, count, note) => {
      const rate = rateOf(name, count);
      showTile(name, `${name}-rate`, formatRate(rate), note, rate);
    };
    const components = sum(world.components, component => component.count);
    showTile("entity", "entity-count", formatCount(world.entities), `${formatCount(components)} components`, world.entities);
    showRate("event", events, `${formatCount(events)} in all`);
    showRate("call", calls, `${formatCount(calls)} in all, ${formatCount(world.queuedAsyncCalls)} queued`);
    showRate("tick", ticks.calls, ticks.calls
      ? `${formatTime(ticks.totalMillis / ticks.calls)} each, ${formatCount(world.droppedTicks)} dropped` : "no tick yet");
    showTile("error", "error-count", formatCount(errors), "in listeners and systems", rateOf("error", errors));
    byId("error-count").classList.toggle("error", errors > 0);
  }

  function showListeners({ systems, tickWaits }, rateOf) {
    // Ranked among the systems, the wait tells a slow system from a slow reader.
    const wait = tickWaits.calls ? [{ ...tickWaits, system: "", method: "Waiting for the world", wait: true }] : [];
    const methods = systems
      .flatMap(system => [...system.listeners, ...(system.updates ? [{ ...system.updates, method: "update" }] : [])]
        .map(entry => ({ ...entry, system: system.name })))
      .concat(wait)
      .map(entry => ({ ...entry, mean: entry.calls ? entry.totalMillis / entry.calls : 0 }))
      .sort((a, b) => b.mean - a.mean || b.calls - a.calls);
    const number = (text, style = "") => html("td", { class: `number ${style}` }, text);
    showRows("listeners", methods.map(entry => {
      const key = `${entry.system}.${entry.method} ${entry.component ?? ""}`;
      const trigger = entry.component ? [`${entry.component} `, html("span", { class: entry.event }, entry.event)] : ["tick"];
      return html("tr", { "data-key": key, "data-system": entry.system, "data-method": entry.method, class: entry.wait ? "wait" : "" },
        entry.wait
          ? html("td", { title: "How long a tick waits for spaces and listeners of other threads" }, entry.method)
          : html("td", {}, html("span", { class: "muted" }, `${entry.system}.`), entry.method),
        html("td", {}, ...trigger, ...["async", "atomic"].filter(flag => entry[flag]).map(chip)),
        number(formatCount(entry.calls)),
        number(formatRate(rateOf(`calls ${key}`, entry.calls))),
        number(entry.wait ? "–" : formatCount(entry.errors), entry.errors ? "error" : "muted"),
        html("td", { class: "number bar", style: `--share: ${(100 * entry.mean) / (methods[0].mean || 1)}%` },
          entry.calls ? formatTime(entry.mean) : "–"),
        number(entry.calls ? formatTime(entry.maxMillis) : "–"));
    }), "No system has a listener or an update.");
  }

  function showComponents(components) {
    const most = Math.max(1, ...components.map(component => component.count));
    entityBrowser.offerFilters(components.map(component => component.name));
    showRows("components", components.map(({ name, type, owner, count, indexes }) =>
      html("tr", { "data-key": name, "data-component": name },
        html("td", { title: type }, link(name, () => entityBrowser.filterBy(name)), ...marks(indexes)),
        html("td", { class: "muted" }, owner ?? "–"),
        html("td", { class: "number bar", style: `--share: ${(100 * count) / most}%` }, formatCount(count)))),
      "No component has been attached yet.");
  }

  function show(world) {
    const rateOf = rateMeter(world.uptimeMillis);
    showTiles(world, rateOf);
    showStore(world.store, rateOf);
    showFailures(world.failures, world.valuesShown);
    showListeners(world, rateOf);
    showComponents(world.components);
    entityBrowser.offerKeys(world.valuesShown ? world.components.flatMap(({ name, indexes }) =>
      indexes.filter(index => index.searchable).map(index => `${name}.${index.field}`)) : []);
    // Overloads of a listener share a name, so a cause that repeats is told apart by its turn.
    const turns = new Map();
    causesDrawing.show(world.causes.map(cause => {
      const key = `cause ${cause.system} ${cause.listener} ${cause.component} ${cause.event}`;
      turns.set(key, (turns.get(key) ?? 0) + 1);
      return { ...cause, rate: rateOf(`${key} ${turns.get(key)}`, cause.count) };
    }));
  }

  function showStatus(state, text) {
    byId("status").dataset.state = state;
    byId("status").textContent = text;
  }

  // What the world was before it closed must not be taken for its present.
  function showAbsence({ status, message }) {
    byId("world").hidden = true;
    byId("absence").hidden = false;
    if (byId("absence").textContent !== message) byId("absence").textContent = message;
    showStatus(status === 409 ? "paused" : "failed", ABSENCES[status]);
    samples = [];
  }

  async function poll() {
    try {
      const world = paused || document.hidden ? null : await load("");
      if (world && !paused) {
        if (byId("world").hidden) byId("entities-refresh").click();
        byId("world").hidden = false;
        byId("absence").hidden = true;
        show(world);
        showStatus("live", "Live");
      }
    } catch (error) {
      if (chosenWorld !== null && error.status in ABSENCES) showAbsence(error);
      else showStatus("failed", `Not live, trying again: ${error.message}`);
    }
    setTimeout(poll, INTERVAL);
  }

  byId("pause").addEventListener("click", () => {
    paused = !paused;
    samples = [];
    byId("pause").textContent = paused ? "Resume" : "Pause";
    showStatus(paused ? "paused" : "connecting", paused ? "Paused" : "Connecting");
  });
  poll();
})();
