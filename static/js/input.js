// Turns clicks, changes and keys into actions.

import { readFiles } from "korient/files.js";
import { hasHistory, noteEdit } from "korient/morph.js";

const TYPING_PAUSE = 350;
const IME_KEY_CODE = 229;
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

  let first = {};
  on(root, "click", ({ target, detail, x, y }) => {
    const button = target.closest("button[data-action]");
    // The second half of a double click is not meant for what the first has brought up in its place.
    // A phone also counts a quick tap nearby as such a half, so the count alone does not tell.
    if (detail > 1 && button !== first.button && covers(button ?? target, first)) return;
    first = { button, x, y };
    if (button?.closest(".choices") || !target.closest(".menu")) closeMenus();
    if (!button || button.ariaDisabled === "true") return;
    release(button);
    act(button.dataset.action, JSON.parse(button.dataset.value ?? "null"));
  });

  on(root, "change", ({ target }) => {
    const { action } = target.dataset;
    if (target.form?.dataset.change) return act(target.form.dataset.change, fieldsOf(target.form));
    if (!action) return;
    if (target.dataset.typing) return sendText(target, action);
    if (target.matches("[type=file]")) return upload([...target.files], action).then(() => (target.value = ""));
    if (target.matches("select, [type=range]")) release(target);
    act(action, toldBy(target));
  });

  let typing = 0;
  const sendText = (box, action) => {
    clearTimeout(typing);
    if (box.value.length > mostBytes) act("upload", { size: box.value.length });
    else act(action, toldBy(box));
  };
  const onTyping = ({ target, isComposing }) => {
    clearTimeout(typing);
    noteEdit(target);
    const action = target.dataset.typing;
    if (action && !isComposing) typing = setTimeout(() => sendText(target, action), TYPING_PAUSE);
  };
  for (const type of ["input", "compositionend"]) on(root, type, onTyping);

  // A sandboxed frame may allow no submit event, but Enter still clicks the form's button.
  on(root, "click", (event) => {
    const { form, type } = event.target.closest("button") ?? {};
    if (!(form && type === "submit")) return;
    event.preventDefault();
    if (!form.reportValidity()) return;
    act(form.dataset.submit, fieldsOf(form));
    // Out of the field, so that the arrow keys step again.
    if (form.closest("dialog, .editor")) return;
    if (!form.closest(".panel")) form.reset();
    closeMenus();
    focusPage();
  });

  const upload = async (files, action = "upload") => {
    const read = await readFiles(files, mostBytes);
    if (action === "upload" && read.length === 1) act(action, read[0]);
    else if (read.length) act(action === "upload" ? "uploads" : action, read);
  };
  on(root, "dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  on(root, "drop", (event) => {
    if (event.dataTransfer.files.length) event.preventDefault();
    upload([...event.dataTransfer.files]);
  });

  on(root, "cancel", ({ target }) => target.matches("dialog") && act("dialog"), { capture: true });

  on(embedded ? root : document, "keydown", (event) => {
    byPointer = false;
    const path = event.composedPath();
    const [target] = path;
    const ours = path.includes(root) || (!embedded && target === document.body);
    // Safari ends a composition before its Enter, which then has only this code to show for it.
    if (!ours || event.altKey || event.isComposing || event.keyCode === IME_KEY_CODE) return;
    if (event.key === "Escape" && root.querySelector(".menu[open]")) return closeMenus();
    // Leaving the field sends it, and the arrow keys step again.
    if (event.key === "Enter" && target.matches("input[data-action]:not([type=file])")) focusPage();
    const binding = keys[nameOf(event)];
    const undoesGraph = target.matches("textarea") && !hasHistory(target) && ["undo", "redo"].includes(binding?.[0]);
    if ((target.matches(TAKES_KEYS) && !undoesGraph) || root.querySelector("dialog[open]")) return;
    if (!binding || (event.key === " " && target.matches("button, summary, input"))) return;
    // A notebook has its own use for Escape.
    if (event.key !== "Escape") {
      event.preventDefault();
      event.stopPropagation();
    }
    if (!(event.repeat && event.key === " ")) act(...binding, event.repeat);
  });

  return () => listening.abort();
}

function covers(element, { x, y }) {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return left <= x && x <= right && top <= y && y <= bottom;
}

const contentOf = (field) => (field.type === "checkbox" ? field.checked : field.value);

/** Where many fields share an action, each says in `data-value` which one it is. */
function toldBy(field) {
  return field.dataset.value ? [JSON.parse(field.dataset.value), contentOf(field)] : contentOf(field);
}

function fieldsOf(form) {
  const named = [...form.elements].filter((field) => field.name);
  return Object.fromEntries(named.map((field) => [field.name, contentOf(field)]));
}

function nameOf({ key = "", code = "", ctrlKey, metaKey, shiftKey }) {
  // On a layout with other letters, a key counts as the Latin one in its place.
  const latin = (key.codePointAt(0) > 127 && code.match(/^(?:Key|Digit)(.)$/)?.[1]) || key;
  const name = latin.length === 1 ? latin.toLowerCase() : latin;
  return ctrlKey || metaKey ? `Ctrl+${shiftKey ? "Shift+" : ""}${name}` : name;
}
