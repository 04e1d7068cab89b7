// "Failures only" hides the rows that pass, and says so under each table. A table without verdicts stays whole.
{
  const filter = document.querySelector("#failures");
  const reads = (row, word) => [...row.cells].some((cell) => cell.textContent === word);
  const fails = (row) => row.classList.contains("marked") || reads(row, "FAIL") || reads(row, "unsolved");

  for (const table of document.querySelectorAll("section table")) {
    const rows = [...table.tBodies[0].rows];
    // Where verdicts are spelled out, a row without one stays. Elsewhere, only the marks tell the rows apart.
    const spelled = rows.some((row) => reads(row, "pass") || reads(row, "FAIL"));
    const marked = rows.some(fails);
    const others = rows.filter((row) => !fails(row) && (spelled ? reads(row, "pass") : marked));
    if (!others.length) continue;
    const note = Object.assign(document.createElement("p"), { className: "caption filtered" });
    note.textContent = `Failures only: ${rows.length - others.length} of ${rows.length} rows shown.`;
    table.parentNode.after(note);
    others.forEach((row) => row.classList.add("passing"));
  }

  const apply = () => document.body.classList.toggle("failures-only", filter.checked);
  filter.addEventListener("change", apply);
  filter.parentNode.hidden = false;
  apply();
}
