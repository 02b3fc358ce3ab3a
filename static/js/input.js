// Turns clicks, changes and keys into actions.

import { readFile } from "korient/files.js";

const TYPING_PAUSE = 350;
const TAKES_KEYS = "input:not([type=checkbox], [type=file]), select, textarea, [contenteditable]";

/** Returns a function that stops the listening. */
export function listen(root, { keys, mostBytes }, embedded, act) {
  const listening = new AbortController();
  const on = (target, type, handler, options) =>
    target.addEventListener(type, handler, { signal: listening.signal, ...options });

  // A control that the pointer used gives up the focus, or it would take the next key.
  let byPointer = false;
  const focusPage = () => root.focus({ preventScroll: true });
  const release = (control) => byPointer && !control.closest("dialog") && focusPage();
  on(root, "pointerdown", () => (byPointer = true));

  const closeMenus = () => {
    for (const menu of root.querySelectorAll(".menu[open]")) {
      if (!byPointer && menu.matches(":focus-within")) menu.querySelector("summary").focus();
      menu.open = false;
    }
  };

  on(root, "click", ({ target }) => {
    const button = target.closest("button[data-action]");
    if (button || !target.closest(".menu")) closeMenus();
    if (!button || button.ariaDisabled === "true") return;
    release(button);
    act(button.dataset.action, JSON.parse(button.dataset.value ?? "null"));
  });

  on(root, "change", ({ target }) => {
    const { action } = target.dataset;
    if (target.form?.dataset.change) return act(target.form.dataset.change, fieldsOf(target.form));
    if (!action) return;
    if (target.matches("textarea")) return sendText(target, action);
    if (target.matches("[type=file]")) return upload(target.files[0]).then(() => (target.value = ""));
    if (target.matches("select, [type=range]")) release(target);
    act(action, target.value);
  });

  let typing = 0;
  const sendText = (box, action) => {
    clearTimeout(typing);
    if (box.value.length > mostBytes) act("upload", { size: box.value.length });
    else act(action, box.value);
  };
  on(root, "input", ({ target }) => {
    clearTimeout(typing);
    if (target.dataset.typing) typing = setTimeout(() => sendText(target, target.dataset.typing), TYPING_PAUSE);
  });

  on(root, "submit", (event) => {
    event.preventDefault();
    act(event.target.dataset.submit, fieldsOf(event.target));
    // Out of the field, so that the arrow keys step again.
    if (event.target.closest("dialog, .editor")) return;
    if (!event.target.closest(".panel")) event.target.reset();
    focusPage();
  });

  const upload = async (file) => file && act("upload", await readFile(file, mostBytes));
  on(root, "dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  on(root, "drop", (event) => {
    if (event.dataTransfer.files.length) event.preventDefault();
    upload(event.dataTransfer.files[0]);
  });

  on(root, "cancel", ({ target }) => target.matches("dialog") && act("dialog"), { capture: true });

  on(embedded ? root : document, "keydown", (event) => {
    byPointer = false;
    const path = event.composedPath();
    const [target] = path;
    const ours = path.includes(root) || (!embedded && target === document.body);
    if (!ours || event.altKey) return;
    if (event.key === "Escape") closeMenus();
    // Leaving the field sends it, and the arrow keys step again.
    if (event.key === "Enter" && target.matches("input[data-action]:not([type=file])")) focusPage();
    if (target.matches(TAKES_KEYS) || root.querySelector("dialog[open]")) return;
    if (event.key === " " && target.matches("button, summary, input")) return;
    const binding = keys[nameOf(event)];
    if (!binding) return;
    event.preventDefault();
    event.stopPropagation();
    if (!(event.repeat && event.key === " ")) act(...binding, event.repeat);
  });

  return () => listening.abort();
}

function fieldsOf(form) {
  const named = [...form.elements].filter((field) => field.name);
  return Object.fromEntries(
    named.map((field) => [field.name, field.type === "checkbox" ? field.checked : field.value]),
  );
}

function nameOf({ key = "", ctrlKey, metaKey, shiftKey }) {
  const name = key.length === 1 ? key.toLowerCase() : key;
  return ctrlKey || metaKey ? `Ctrl+${shiftKey ? "Shift+" : ""}${name}` : name;
}
