// What the browser, or a frame around the page, does not allow. The visit cannot know of these.

const LONGEST_TEXT_SHOWN = 300_000;
const element = (tag, more) => Object.assign(document.createElement(tag), more);
const said = new Set();

/** It stays until it is dismissed. */
export function notify(root, text, ...more) {
  // Nothing outside an open dialog can be reached.
  const notices = root.querySelector("dialog[open]") ?? root.querySelector(".notices");
  root.querySelector(".message.of-the-browser")?.remove();
  const notice = element("div", { className: "message of-the-browser", role: "alert" });
  const words = element("p", { textContent: text });
  words.append(" ", ...more);
  notice.append(words, element("button", { textContent: "Dismiss", onclick: () => notice.remove() }));
  notices.append(notice);
}

export function notifyOnce(root, text) {
  if (!said.has(text)) notify(root, text, ...(window === window.top ? [] : [newTab()]));
  said.add(text);
}

const newTab = () => element("a", { textContent: "Open it in a new tab", href: location.href, target: "_blank" });

/** A frame drops a download in silence, and only one of the same origin can be asked beforehand. */
export async function noteDownload(root, name, blob) {
  const sandbox = window.frameElement?.hasAttribute("sandbox") ? window.frameElement.sandbox : null;
  if (window === window.top || (window.frameElement && (!sandbox || sandbox.contains("allow-downloads")))) return;
  const text = `${sandbox ? "" : "If "}${name} was not saved${sandbox ? ":" : ","} the frame around this page lacks allow-downloads.`;
  const more = [newTab()];
  // A new tab may have a memory of its own, and so lack the progress or the draft.
  if (/\.(json|toml|csv|korient)$/.test(name) && blob.size < LONGEST_TEXT_SHOWN) {
    const box = element("textarea", { value: await blob.text(), readOnly: true, ariaLabel: name });
    box.onfocus = () => box.select();
    more.push(", or copy this text into a file:", box);
  }
  notify(root, text, ...more);
}
