// @ts-check
// Changing part of a page to match new markup. What is the same stays, so the browser has little to lay out again.

/**
 * @param {Element} shown
 * @param {Element} wanted
 */
function patchAttributes(shown, wanted) {
  for (const name of shown.getAttributeNames()) if (!wanted.hasAttribute(name)) shown.removeAttribute(name);
  for (const { name, value } of wanted.attributes) if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
}

/**
 * Make the children of `shown` equal to those of `wanted`, which may lose some.
 * @param {ParentNode} shown
 * @param {ParentNode} wanted
 */
export function patch(shown, wanted) {
  const [olds, news] = [[...shown.childNodes], [...wanted.childNodes]];
  for (const old of olds.slice(news.length)) old.remove();
  news.forEach((next, index) => {
    const old = olds[index];
    if (!old) return shown.append(next);
    if (old.isEqualNode(next)) return;
    if (!(old instanceof Element && next instanceof Element && old.tagName === next.tagName && old.namespaceURI === next.namespaceURI)) return old.replaceWith(next);
    patchAttributes(old, next);
    patch(old, next);
  });
}
