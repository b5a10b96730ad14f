const STORE_STATES = {
  retrying: "A write has failed and is being tried again. Changes are still taken.",
  refusing: "Ticks and changes to stored components are refused until the database has caught up. Reads go on.",
  stopped: "Ticks and changes to stored components are refused until the application is restarted.",
};

function showStore(store, rateOf) {
  byId("store").hidden = !store;
  if (!store) return;
  const { state, batches, waits, backlog, sweeps } = store;
  byId("store").dataset.state = state;
  if (byId("store-state").textContent !== state) byId("store-state").textContent = state;
  byId("store-note").textContent =
    `world ${store.world}${store.location ? ` in ${store.location}` : ""}, durability ${store.durability}`;
  byId("store-problem").hidden = !STORE_STATES[state];
  patch(byId("store-problem"), [document.createTextNode(
    `${STORE_STATES[state] ?? ""}\n${store.problem ?? "The application's log has the cause."}`)]);

  const rate = name => formatRate(rateOf(`store ${name}`, store[name]));
  const mean = (millis, count) => (count ? `${formatTime(millis / count)} each` : "none yet");
  const figure = (title, value, note) => html("div", {}, html("dt", {}, title), html("dd", {}, value), html("dd", {}, note));
  patch(byId("store-figures"), [
    figure("Batches a second", rate("batches"), mean(store.batchMillis, batches)),
    figure("Rows a second", rate("rows"), `${formatCount(store.rows)} in all`),
    figure("Waits a second", rate("waits"), mean(store.waitMillis, waits)),
    figure("Unwritten commits", formatCount(backlog), backlog ? `the oldest for ${formatTime(store.backlogAgeMillis)}` : "all is written"),
    figure("Failed writes", formatCount(store.errors), "since start-up"),
    figure("Pending calls", formatCount(store.pendingCalls), "of listeners"),
    figure("Last sweep", sweeps ? formatTime(store.lastSweepMillis) : "–", `${formatCount(sweeps)} in all`),
  ]);
}
