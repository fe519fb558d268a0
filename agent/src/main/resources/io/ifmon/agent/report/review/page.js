"use strict";
const form = document.querySelector("form");
const faults = [...document.querySelectorAll("article")];

// Each select is named after the data attribute that it filters by.
function filter() {
  const chosen = [...form.querySelectorAll("select")].filter((select) => select.selectedIndex > 0);
  for (const fault of faults) {
    fault.hidden = chosen.some((select) => fault.dataset[select.name] !== select.value);
  }
  for (const group of document.querySelectorAll("section")) {
    group.hidden = !group.querySelector("article:not([hidden])");
  }
  const shown = faults.filter((fault) => !fault.hidden).length;
  form.querySelector("output").textContent = `${shown} of ${faults.length} shown`;
}

form.hidden = faults.length === 0;
form.addEventListener("change", filter);
window.addEventListener("pageshow", filter);
filter();
