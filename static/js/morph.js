// Changes a region in place, so that focus, open menus and half-typed text survive a frame.

export function morph(region, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  morphChildren(region, template.content);
}

function morphChildren(parent, model) {
  const present = [...parent.childNodes];
  const wanted = [...model.childNodes];
  wanted.forEach((node, i) => {
    const old = present[i];
    if (!old) parent.append(node);
    else if (old.nodeName !== node.nodeName || old.id !== node.id) old.replaceWith(node);
    else if (old.nodeType !== Node.ELEMENT_NODE) old.nodeValue = node.nodeValue;
    else morphElement(old, node);
  });
  for (const old of present.slice(wanted.length)) old.remove();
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
  const typing = element.matches(":is(textarea, input:not([type=range])):focus");
  // A form's fields belong to the user until it is submitted.
  const unsent = element.form && !element.form.dataset.change && !element.dataset.action && sameDefault;
  if (!(typing && element.matches("textarea"))) morphChildren(element, model);

  if (element.matches("input:not([type=file]), select, textarea") && !typing && !unsent) {
    if (element.value !== value) element.value = value;
    element.checked = checked;
  }
}
