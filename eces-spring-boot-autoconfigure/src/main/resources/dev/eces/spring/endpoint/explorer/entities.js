const entityBrowser = (() => {
  const PAGE_SIZE = 50;
  const filter = byId("entity-filter");
  const detail = byId("entity-detail");
  let pageStarts = [-1];
  let next = null;
  // While the list shows what links to one entity: the parameters link and value.
  let linkFilter = null;
  // A reply is dropped when a later request has been made, so a slow one never overwrites a newer one.
  let pageRequests = 0, detailRequests = 0;

  async function showPage() {
    const request = ++pageRequests;
    const query = { with: filter.value, after: pageStarts.at(-1), limit: PAGE_SIZE, ...linkFilter };
    byId("entities-next").disabled = true;
    const page = await load("/entities", query).catch(error => ({ entities: [], error: error.message }));
    if (request !== pageRequests) return;
    next = page.next ?? null;
    showRows("entities", page.entities.map(row), page.error ?? "No entities.");
    markChosen();
    byId("entities").dataset.filter = filter.value;
    byId("entities").parentNode.scrollTop = 0;
    byId("entities-previous").disabled = pageStarts.length === 1;
    byId("entities-next").disabled = next === null;
    byId("entities-range").textContent =
      page.entities.length ? `Ids ${page.entities[0].id} to ${page.entities.at(-1).id}` : "";
  }

  const row = ({ id, components }) =>
    html("tr", { "data-key": id, "data-id": id, click: () => open(id) },
      html("td", {}, html("button", { type: "button", class: "link" }, String(id))),
      html("td", {}, ...(components.length ? components.map(chip) : [html("span", { class: "muted" }, "none")])));

  function markChosen() {
    for (const tr of byId("entities").tBodies[0].rows) {
      tr.classList.toggle("chosen", "id" in tr.dataset && tr.dataset.id === detail.dataset.id);
    }
  }

  async function open(id) {
    const request = ++detailRequests;
    const entity = await load(`/entities/${encodeURIComponent(id)}`).catch(error => ({ error: error.message }));
    if (request !== detailRequests) return;
    if (detail.dataset.id !== String(id)) detail.scrollTop = 0;
    detail.dataset.id = id;
    detail.replaceChildren(...(entity.error ? [html("p", { class: "error" }, entity.error)] : describe(entity)));
    if (!entity.error) refreshRow(entity);
    markChosen();
  }

  async function findByKey(key, value) {
    const request = ++detailRequests;
    const page = await load("/entities", { key, value }).catch(error => ({ entities: [], error: error.message }));
    if (request !== detailRequests) return;
    if (page.entities.length) return open(page.entities[0].id);
    delete detail.dataset.id;
    detail.replaceChildren(
      html("p", { class: page.error ? "error" : "empty" }, page.error ?? `No entity has the ${key} “${value}”.`));
    markChosen();
  }

  function setFilters(chosen, component = "") {
    linkFilter = chosen;
    filter.value = component;
    byId("link-filter").hidden = !chosen;
    if (chosen) byId("link-filter").firstChild.textContent = `Those whose ${chosen.link} links to entity ${chosen.value}`;
    firstPage();
  }

  // The list is older than the details, and must not contradict them.
  function refreshRow({ id, components }) {
    const listed = byId("entities").querySelector(`tr[data-id="${id}"]`);
    if (listed) patch(listed, [...row({ id, components: components.map(({ name }) => name) }).childNodes]);
  }

  function describe({ id, valuesShown, components, linkedFrom }) {
    const hint = "Values are hidden. The property management.endpoint.eces.show-values decides who sees them.";
    return [
      html("h2", {}, `Entity ${id}`),
      ...(components.length ? [] : [html("p", { class: "empty" }, "It has no components.")]),
      ...components.map(({ name, type, fields, indexes }) =>
        html("section", { "data-component": name }, html("h3", { title: type }, name),
          Object.keys(fields).length ? pairs(Object.entries(fields), indexes) : html("span", { class: "muted" }, "no fields"))),
      ...(linkedFrom?.length ? [incoming(id, linkedFrom)] : []),
      ...(valuesShown ? [] : [html("p", { id: "values-hidden", class: "muted" }, hint)]),
    ];
  }

  const incoming = (target, linkedFrom) => html("section", { id: "linked-from" }, html("h3", {}, "Linked from"),
    html("dl", {}, ...linkedFrom.flatMap(({ component, field, count, entities }) => {
      const name = `${component}.${field}`;
      const links = entities.map(id => link(`${component}@${id}`, () => open(id)));
      if (count > entities.length) {
        links.push(link(`… list all ${formatCount(count)}`, () => setFilters({ link: name, value: target })));
      }
      return [html("dt", {}, name), html("dd", { "data-link": name }, ...links.flatMap((node, index) => [index ? ", " : "", node]))];
    })));

  const pairs = (entries, indexes = []) => html("dl", {}, ...entries.flatMap(([name, value]) => [
    html("dt", {}, name, ...marks(indexes.filter(index => index.field === name))),
    html("dd", { "data-field": name }, render(value))]));

  const isReference = value =>
    typeof value.entityId === "number" && Object.keys(value).every(key => key === "entityId" || key === "component");
  const isInline = value => value === null || typeof value !== "object" || isReference(value);
  const isSimpleMapEntry = item => Object.keys(item ?? {}).join() === "key,value" && typeof item.key !== "object";

  function render(value) {
    if (value === null || typeof value !== "object") return String(value);
    if (isReference(value)) return link(`${value.component ?? "Entity"}@${value.entityId}`, () => open(value.entityId));
    if (!Array.isArray(value)) return pairs(Object.entries(value));
    if (!value.every(isInline)) {
      return pairs(value.map((item, index) => (isSimpleMapEntry(item) ? [item.key, item.value] : [index, item])));
    }
    return html("span", {}, "[", ...value.flatMap((item, index) => [index ? ", " : "", render(item)]), "]");
  }

  function firstPage() {
    pageStarts = [-1];
    showPage();
  }

  filter.addEventListener("change", firstPage);
  byId("entities-next").addEventListener("click", () => { pageStarts.push(next); showPage(); });
  byId("entities-previous").addEventListener("click", () => {
    if (pageStarts.length > 1) pageStarts.pop();
    showPage();
  });
  byId("entities-refresh").addEventListener("click", () => {
    showPage();
    if (detail.dataset.id) open(detail.dataset.id);
  });
  byId("entity-lookup").addEventListener("submit", event => {
    event.preventDefault();
    open(byId("entity-id").value.trim());
  });
  byId("key-lookup").addEventListener("submit", event => {
    event.preventDefault();
    findByKey(byId("key-field").value, byId("key-value").value);
  });
  byId("link-filter").lastChild.addEventListener("click", () => setFilters(null));
  showPage();

  function offer(select, names) {
    const offered = new Set([...select.options].map(option => option.value));
    select.append(...names.filter(name => !offered.has(name)).map(name => html("option", { value: name }, name)));
  }

  return {
    offerFilters: names => offer(filter, names),
    offerKeys(names) {
      offer(byId("key-field"), names);
      byId("key-lookup").hidden = !names.length;
    },
    reveal(id) {
      open(id);
      byId("browser").scrollIntoView({ block: "nearest" });
    },
    filterBy(name) {
      setFilters(null, name);
      byId("browser").scrollIntoView({ block: "nearest" });
    },
  };
})();
