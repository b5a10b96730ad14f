function showFailures(failures, valuesShown) {
  byId("failures-card").hidden = !failures.length;
  byId("failures-note").textContent =
    `the last ${failures.length}, newest first; ${valuesShown ? "" : "messages are hidden, as values are; "}the log has stack traces`;
  const clock = time => {
    const date = new Date(time);
    const day = date.toDateString() === new Date().toDateString() ? "" : `${date.toLocaleDateString("en-CA")} `;
    return day + date.toLocaleTimeString("en-GB");
  };
  showRows("failures", failures.map(({ time, system, listener, entity, exception, message }) =>
    html("tr", { "data-key": `${time} ${entity}` },
      html("td", { class: "muted", title: time }, clock(time)),
      html("td", {}, ...(listener ? [html("span", { class: "muted" }, `${system}.`), listener] : [system])),
      html("td", {}, typeof entity === "number" ? link(String(entity), () => entityBrowser.reveal(entity)) : "–"),
      html("td", { class: "error", title: exception }, exception.replace(/.*[.$](?=\D)/, "")),
      html("td", { class: "message" }, html("div", {}, message ?? "–")))), "");
}
