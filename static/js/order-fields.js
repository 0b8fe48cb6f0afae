// Shows the fields that the chosen book takes. The rest are disabled too, so that they are not sent.

function adapt(root) {
  const { takes, durations, particular } = JSON.parse(root.querySelector("script").textContent);
  const fields = root.closest("form").elements;
  const book = fields.book.value;
  const shape = { blocks: fields.kind.value, btf: fields.arrangement.value }[book] ?? book;
  if (!(shape in takes)) return;

  const duration = fields.time_in_force;
  for (const option of duration.options) option.hidden = option.disabled = !durations[shape].includes(option.value);
  // A duration that nobody chose must not follow from one book to the next, as the sweep's IOC would.
  const changed = root.dataset.shape !== undefined && root.dataset.shape !== shape;
  if (changed || !durations[shape].includes(duration.value)) duration.value = durations[shape][0];
  root.dataset.shape = shape;

  const applies = {
    expire_at: duration.value === "gtt",
    random_peak: Number(fields.display.value) > 0,
    min_quantity: shape !== "lit" || ["ioc", "fok"].includes(duration.value),
  };
  for (const name of particular) {
    const wanted = takes[shape].includes(name) && (applies[name] ?? true);
    for (const input of root.querySelectorAll(`[name=${name}]`)) {
      input.disabled = !wanted;
      input.required = wanted && ["side", "expire_at", "link", "cross_id", "counterparty"].includes(name);
      input.closest(".field, [data-term]").hidden = !wanted;
    }
  }
}

export const adaptFields = () => document.querySelectorAll("[data-order-fields]").forEach(adapt);

// First, so that whatever else listens finds the form as it will be sent.
document.addEventListener("input", adaptFields, { capture: true });
document.addEventListener("htmx:afterSwap", adaptFields);
adaptFields();
