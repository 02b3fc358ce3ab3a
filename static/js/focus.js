// Keeps the focus on the page when a frame takes away the control that had it.

export function keepingFocus(root, change) {
  const focused = root.getRootNode().activeElement;
  const wasOurs = root.contains(focused);
  const card = focused?.closest(".card");
  change();
  const isShown = (element) => element?.isConnected && element.getClientRects().length > 0;
  const now = root.getRootNode().activeElement;
  if (!wasOurs || now === root || (root.contains(now) && isShown(now))) return;
  const heir = [root.querySelector(".lesson"), card].find(isShown) ?? root;
  if (!heir.hasAttribute("tabindex")) heir.tabIndex = -1;
  heir.focus({ preventScroll: true });
}
