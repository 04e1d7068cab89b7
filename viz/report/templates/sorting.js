// A click on a heading sorts its table: up, down, and back to the first order. Blanks always go last.
const byName = new Intl.Collator("en", { numeric: true });

for (const table of document.querySelectorAll("table.sortable")) {
  const body = table.tBodies[0];
  const firstOrder = [...body.rows];
  const headings = [...table.tHead.rows[0].cells];

  headings.forEach((heading, column) => {
    const numeric = heading.classList.contains("n");
    const keyOf = (row) => (numeric ? row.cells[column].dataset.value : row.cells[column].textContent);

    const sort = () => {
      const order = { null: "ascending", ascending: "descending" }[heading.getAttribute("aria-sort")];
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      const rows = [...firstOrder];
      if (order) {
        heading.setAttribute("aria-sort", order);
        const sign = order === "ascending" ? 1 : -1;
        rows.sort((first, second) => {
          const [one, other] = [keyOf(first), keyOf(second)];
          if (!one || !other) return !one - !other;
          return sign * (numeric ? one - other : byName.compare(one, other));
        });
      }
      body.append(...rows);
    };

    heading.tabIndex = 0;
    heading.title = "Sort";
    heading.addEventListener("click", sort);
    heading.addEventListener("keydown", (event) => event.key === "Enter" && sort());
  });
}
