// Changes a region in place, so that focus, open menus and half-typed text survive a frame.

const edited = new WeakSet();

/** A field that the user has typed in has a history for Ctrl+Z. */
export const noteEdit = (field) => edited.add(field);
export const hasHistory = (field) => edited.has(field);

export function morph(region, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  morphChildren(region, template.content);
}

/** A control is known by what it does, so that it never turns into another under the pointer. */
function keyOf({ id, dataset, nodeName }) {
  return id || dataset?.action ? `${nodeName} ${id} ${dataset.action} ${dataset.value}` : "";
}

function morphChildren(parent, model) {
  const present = [...parent.childNodes].filter((node) => !node.classList?.contains("of-the-browser"));
  const wanted = [...model.childNodes];
  const wantedKeys = new Set(wanted.map(keyOf));
  const isKept = (old) => keyOf(old) && wantedKeys.has(keyOf(old));
  for (const node of wanted) {
    const key = keyOf(node);
    const skipped = present.findIndex((old) => (key ? keyOf(old) === key : !keyOf(old) || isKept(old)));
    for (const old of present.splice(0, Math.max(0, skipped))) old.remove();
    const [old] = present;
    if (!old || keyOf(old) !== key) parent.insertBefore(node, old ?? null);
    else if (present.shift().nodeName !== node.nodeName) old.replaceWith(node);
    else if (old.nodeType !== Node.ELEMENT_NODE) old.nodeValue = node.nodeValue;
    else morphElement(old, node);
  }
  for (const old of present) old.remove();
}

function morphElement(element, model) {
  const { value, checked } = model;
  const sameDefault = element.defaultValue === model.defaultValue && element.defaultChecked === model.defaultChecked;
  for (const name of element.getAttributeNames()) {
    if (name !== "open" && !model.hasAttribute(name)) element.removeAttribute(name);
  }
  for (const { name, value } of model.attributes) {
    if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
  const isBox = element.matches("textarea");
  const typing = element.matches(":is(textarea, input:not([type=range])):focus") && (!isBox || hasHistory(element));
  // A form's fields belong to the user until it is submitted.
  const unsent = element.form && !element.form.dataset.change && !element.dataset.action && sameDefault;
  if (isBox && !typing && hasHistory(element) && element.value !== value) {
    // The browser would undo the old typing within the new text.
    const { scrollTop } = element;
    element.replaceWith(model);
    model.scrollTop = scrollTop;
    return;
  }
  if (!(typing && isBox)) morphChildren(element, model);

  if (element.matches("input:not([type=file]), select, textarea") && !typing && !unsent) {
    if (element.value !== value) element.value = value;
    element.checked = checked;
  }
}
