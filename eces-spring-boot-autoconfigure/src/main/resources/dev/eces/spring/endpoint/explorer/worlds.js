(() => {
  // The list comes from the database, so it is read less often than the world.
  const INTERVAL = 10000, TYPING_PAUSE = 200, MOST_LISTED = 100, MOST_ON_A_NODE = 12;
  const choice = byId("world-choice"), search = byId("world-search");
  let requests = 0, timer;

  const option = (value, text) => html("option", { value, "data-key": value }, text);
  const remark = ({ state, node }) => (state === "open" ? "" : ` (${state === "elsewhere" ? `on ${node}` : state})`);

  function showChoices({ worlds, total, complete, open, unavailable, next }) {
    const unlisted = chosenWorld !== null && !worlds.some(world => world.name === chosenWorld);
    patch(choice, [
      option("", "The context's own"),
      ...(unlisted ? [option(chosenWorld, chosenWorld)] : []),
      ...worlds.map(world => option(world.name, world.name + remark(world))),
    ]);
    choice.value = chosenWorld ?? "";
    byId("worlds-note").textContent = [
      complete ? `${formatCount(open)} of ${formatCount(total)} open on this node.`
        : "The database does not answer, so only this node's worlds are listed.",
      next ? `The first ${MOST_LISTED} are listed; type to find others.` : "",
      search.value && !next ? `${worlds.length} found.` : "",
    ].join(" ").trim();
    byId("worlds-unavailable").textContent = unavailable ? `${formatCount(unavailable)} cannot open.` : "";
  }

  function showMembers({ members, worlds }) {
    byId("members-card").hidden = !members;
    if (!members) return;
    showRows("members", members.map(({ address, status, version, reachable, self }) => {
      const names = worlds.filter(world => world.node === address).map(world => world.name);
      return html("tr", { "data-key": address },
        html("td", {}, address, ...(self ? [chip("this node")] : [])),
        html("td", { class: reachable ? "" : "error" }, reachable ? status : `${status}, unreachable`),
        html("td", { class: "muted" }, version),
        html("td", {}, ...names.slice(0, MOST_ON_A_NODE).map(chip),
          names.length > MOST_ON_A_NODE ? ` and ${names.length - MOST_ON_A_NODE} more` : ""));
    }), "This node is not in a cluster now.");
  }

  async function poll() {
    const request = ++requests;
    const page = await load("/worlds", { containing: search.value, limit: MOST_LISTED }).catch(() => null);
    if (request !== requests || page?.inUse === false) return;
    if (page) {
      byId("worlds").hidden = false;
      showChoices(page);
      showMembers(page);
    }
    pollIn(INTERVAL);
  }

  function pollIn(delay) {
    clearTimeout(timer);
    timer = setTimeout(() => (document.hidden ? pollIn(1000) : poll()), delay);
  }

  choice.addEventListener("change", () => {
    location.search = choice.value ? new URLSearchParams({ world: choice.value }) : "";
  });
  search.addEventListener("input", () => {
    requests++;
    pollIn(TYPING_PAUSE);
  });
  // The Back button may bring the page back with the choice that left it.
  addEventListener("pageshow", () => { choice.value = chosenWorld ?? ""; });
  if (chosenWorld !== null) document.title = `${chosenWorld} – ${document.title}`;
  poll();
})();
