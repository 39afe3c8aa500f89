// Reading and filling form controls.

/** @type {(selector: string, root?: ParentNode) => any} */
export const $ = (selector, root = document) => root.querySelector(selector);
/** @type {(selector: string, root?: ParentNode) => any[]} */
export const $$ = (selector, root = document) => [...root.querySelectorAll(selector)];
export const controls = (root) => $$("input[name], select[name]", root);
export const valueOf = (control) => (control.type === "checkbox" ? control.checked : control.value);
export const valuesOf = (root) => Object.fromEntries(controls(root).map((control) => [control.name, valueOf(control)]));
export const stamp = (template) => $(template).content.firstElementChild.cloneNode(true);

/** Show a record in the controls under `root`. What the record lacks goes back to the page's default. */
export function fill(root, record) {
  for (const control of controls(root)) {
    const value = record[control.name];
    if (control.type === "checkbox") {
      control.checked = value ?? control.defaultChecked;
    } else if (control.tagName === "SELECT") {
      const options = [...control.options];
      const code = String(value ?? (options.find((option) => option.defaultSelected) ?? options[0]).value);
      // A code that is no longer offered stays visible, and is refused by name, rather than turning into another.
      if (!options.some((option) => option.value === code)) control.add(new Option(code, code));
      control.value = code;
    } else {
      control.value = value ?? control.defaultValue;
    }
  }
}

export function reveal(control) {
  for (let box = control.closest("details"); box; box = box.parentElement.closest("details")) box.open = true;
  control.focus();
}
