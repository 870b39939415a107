// Sorts a table by the column whose heading is clicked. Cells with no number go last.
for (const heading of document.querySelectorAll("th")) {
  heading.addEventListener("click", () => {
    const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentElement.children) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", direction === 1 ? "ascending" : "descending");
    const body = heading.closest("table").tBodies[0];
    const rows = Array.from(body.rows).sort((first, second) => {
      const [a, b] = [first, second].map((row) => row.cells[heading.cellIndex]);
      const numbers = [a, b].map((cell) => "value" in cell.dataset);
      if (numbers[0] !== numbers[1]) return numbers[0] ? -1 : 1;
      if (numbers[0]) return direction * (a.dataset.value - b.dataset.value);
      return direction * a.textContent.localeCompare(b.textContent, "en", { numeric: true });
    });
    for (const row of rows) body.append(row);
  });
}

// A link to a file stands for its own text, or else for the picture before it.
for (const link of document.querySelectorAll("a[download]")) {
  const text = link.dataset.text ?? new XMLSerializer().serializeToString(link.previousElementSibling);
  link.href = URL.createObjectURL(new Blob([text], { type: link.dataset.text ? "text/plain" : "image/svg+xml" }));
}
