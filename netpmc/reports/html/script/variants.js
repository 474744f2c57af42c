// Stepping through the other partitions. The template has written their descriptions.

const variantButtons = [...byId("variant-list").querySelectorAll("button")];

function showVariant() {
  const current = variantButtons[state.variant + 1];
  for (const button of variantButtons) button.setAttribute("aria-current", button === current);
  const invitation = state.variant === NONE && hint(` · step through ${counted(facts.variants, "other")}`);
  fill(
    byId("variant-status"),
    [...current.childNodes].map((part) => part.cloneNode(true)),
    invitation,
  );
}

function stepVariant(step) {
  const count = variantButtons.length;
  update({ node: NONE, variant: ((state.variant + 1 + step + count) % count) - 1 });
}

byId("previous-variant").addEventListener("click", () => stepVariant(-1));
byId("next-variant").addEventListener("click", () => stepVariant(1));
for (const button of variantButtons) {
  button.addEventListener("click", () =>
    reveal(() => update({ node: NONE, variant: Number(button.dataset.variant) })),
  );
}
watch(["variant"], showVariant);
