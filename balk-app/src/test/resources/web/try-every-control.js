// Takes the offers and choices of the form, types in every box, and gives the paths whose values that changed.
const done = arguments[0];
import("./frame/state.js").then(({ state }) => {
  const general = (text) => text.replace(/\d+/g, "N");
  const edited = new Set();
  const tried = new Set();
  const isNew = (name) => !tried.has(general(name)) && tried.add(general(name));
  const edit = (control, event) => {
    const before = { ...state.model };
    control.dispatchEvent(event);
    Object.keys(state.model).filter((path) => state.model[path] && state.model[path] !== before[path]).forEach((path) => edited.add(general(path)));
  };
  const all = (selector) => [...document.querySelectorAll(`#fields ${selector}`)];
  // Those that lead to the same keys as another are passed over, to save time.
  const optionName = ({ parentElement: list, value }) => {
    const spread = list.closest(".field").nextElementSibling?.querySelector("[id$=distribution]");
    const alike = /timeUnit|\.(from|to)$/.test(list.id) || /^(full|count|level|none)$/.test(value);
    return [list.id, alike || value.replace(/lognormal|exponential/, "gamma"), Boolean(spread)].join();
  };
  const offerName = (offer) => (/^offer-(beliefs|periods-1)/.test(offer.id) ? offer.id : offer.id + offer.textContent);
  const step = () => {
    for (const box of all("input[type=text][id^=field-]").filter(({ id }) => isNew(id))) {
      box.value = String(tried.size);
      edit(box, new KeyboardEvent("keydown", { key: "Enter" }));
    }
    // The lowest lists come first, since one above may take them away.
    const option = all("option:not(:checked, [value=''], [value=exponential])").reverse().find((each) => isNew(optionName(each)));
    if (option) {
      option.selected = true;
      edit(option.parentElement, new Event("change"));
      return true;
    }
    const offer = all(".offer").reverse().find((each) => isNew(offerName(each)));
    offer?.click();
    return Boolean(offer);
  };
  // Nothing need be laid out meanwhile.
  document.body.hidden = true;
  while (step());
  document.body.hidden = false;
  done([...edited]);
});
