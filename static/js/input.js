// Turns clicks, changes and keys into actions.

const TAKES_KEYS = "input:not([type=checkbox], [type=radio]), select, textarea, [contenteditable]";

/** Returns a function that stops the listening. */
export function listen(root, keys, act) {
  const listening = new AbortController();
  const on = (target, type, handler, options) =>
    target.addEventListener(type, handler, { signal: listening.signal, ...options });

  // A control that the pointer used gives up the focus, or it would take the next key.
  let byPointer = false;
  const release = (control) => byPointer && !control.closest("dialog") && control.blur();
  on(root, "pointerdown", () => (byPointer = true));

  on(root, "click", ({ target }) => {
    const button = target.closest("button[data-action]");
    if (!button || button.ariaDisabled === "true") return;
    release(button);
    act(button.dataset.action, JSON.parse(button.dataset.value ?? "null"));
  });

  on(root, "change", ({ target }) => {
    if (!target.dataset.action) return;
    if (target.matches("select, [type=range]")) release(target);
    act(target.dataset.action, target.value);
  });

  on(root, "cancel", ({ target }) => target.matches("dialog") && act("dialog"), { capture: true });

  on(document, "keydown", (event) => {
    byPointer = false;
    const path = event.composedPath();
    const [target] = path;
    const ours = path.includes(root) || target === document.body;
    if (!ours || event.ctrlKey || event.metaKey || event.altKey) return;
    if (target.matches(TAKES_KEYS) || root.querySelector("dialog[open]")) return;
    if (event.key === " " && target.matches("button, summary, input")) return;
    const binding = keys[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!binding) return;
    event.preventDefault();
    if (!(event.repeat && event.key === " ")) act(...binding, event.repeat);
  });

  return () => listening.abort();
}
