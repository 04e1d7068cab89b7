// The report on A4. Everything that it shows comes from report.json, as strings.
#let data = json("report.json")
#let colours = data.colours.pairs().map(((name, code)) => (name, rgb(code))).to-dict()
#let faint(body) = text(fill: colours.muted, body)

#set document(title: data.ship + ": " + data.title)
#set text(font: data.fonts, size: 8pt, fill: colours.ink, lang: "en", region: "gb", ligatures: false)
#set par(leading: 0.5em)
#set page(
  paper: "a4",
  margin: (x: (210mm - 504pt) / 2, top: 15mm, bottom: 17mm),
  footer-descent: 35%,
  footer: context text(size: 6.5pt, faint(grid(
    columns: (1fr, auto, auto),
    column-gutter: 14pt,
    data.ship, data.imprint, counter(page).display((page, pages) => [Page #page of #pages], both: true),
  ))),
)
#show heading: set text(size: 12pt)
#show heading.where(level: 2): set text(size: 11pt)

// A long name without spaces may break anywhere.
#let plain(words) = if words.len() <= 24 { words } else {
  words.split(" ").map(word => if word.clusters().len() > 24 { word.clusters().map(box).join() } else { word }).join(" ")
}

#let strong-title(title) = text(weight: "bold", size: 8pt, plain(title))
#let titled(title, space) = if title != "" { block(sticky: true, above: space, below: 4pt, strong-title(title)) }

#let caption(words) = text(size: 6.5pt, faint(plain(words)))

// Its title is part of its header, so that both repeat on each page.
#let show-table(part, space, padding) = {
  let (columns, first) = (part.columns, if part.title == "" { 1 } else { 2 })
  let cell(row, at, words) = {
    if words == "FAIL" { text(fill: colours.fail, weight: "bold", words) }
    else if row.link != none and at == part.linked { link(label(row.link), text(fill: colours.link, plain(words))) }
    else { table.cell(breakable: words.len() > 400, plain(words)) }
  }
  let head(column) = {
    text(weight: "bold", plain(column.heading))
    if column.unit != "" { linebreak() + faint(column.unit) }
  }
  let title = table.cell(colspan: columns.len(), inset: (x: 0pt, top: 0pt, bottom: 4pt), align: left, stroke: none, strong-title(part.title))
  let follows-figures(x) = x > 0 and columns.at(x - 1).numeric and not columns.at(x).numeric
  // A last column of no width ties each group of rows together, and the caption to the last group.
  let (cells, start, count) = ((), 0, part.rows.len())
  for size in part.kept {
    let closes = start + size == count and part.caption != "" and size > 1
    for (at, row) in part.rows.slice(start, start + size).enumerate() {
      cells += row.texts.enumerate().map(((at, words)) => cell(row, at, words))
      if at == 0 { cells.push(table.cell(rowspan: size + int(closes), breakable: size == 1, inset: 0pt, stroke: none, [])) }
    }
    start += size
  }
  if part.caption != "" {
    cells.push(table.cell(colspan: columns.len(), inset: (x: 0pt, top: 3.5pt, bottom: 0pt), align: left, stroke: none, caption(part.caption)))
  }
  block(above: space, breakable: part.may_break, {
    set text(size: part.size * 1pt)
    set par(leading: 0.4em)
    table(
      columns: part.widths.map(width => width * 1fr) + (0pt,),
      inset: (x, y) => if x == columns.len() { 0pt } else { (left: if follows-figures(x) { 7pt } else { 3pt }, right: 3pt, y: padding) },
      align: (x, y) => (if x < columns.len() and columns.at(x).numeric { right } else { left }) + (if y < first { bottom } else { top }),
      fill: (x, y) => if y == first - 1 { colours.panel } else if y >= first and y - first < count and part.rows.at(y - first).marked { colours.marked },
      stroke: (x, y) => (bottom: if y < first { 0.6pt + colours.ink } else { 0.4pt + colours.rule }),
      table.header(..(title, table.cell(stroke: none, [])) * (first - 1), ..columns.map(head), []),
      ..cells,
    )
  })
}

// The first entry is the verdict on all the others.
#let show-answers(entries) = grid(
  columns: (162pt, 1fr),
  row-gutter: 3pt,
  inset: (x: 7pt, y: 5pt),
  fill: colours.panel,
  ..entries.enumerate().map(((at, entry)) => (
    grid.cell(stroke: (left: 3pt + colours.at(entry.tone)), {
      text(weight: "bold", size: 7.2pt, entry.question)
      linebreak()
      text(weight: "bold", size: if at == 0 { 14pt } else { 10pt }, fill: colours.at(entry.tone), entry.answer)
    }),
    text(size: 7.2pt, weight: if at == 0 { "bold" } else { "regular" }, plain(("", ..entry.details).join(" ").trim())),
  )).flatten(),
)

#let show-picture(part, width) = {
  align(center, image(part.name, alt: part.text, width: width))
  if part.captioned { block(above: 4pt, caption(part.text)) }
}

#let show-part(part, is-sheet, is-summary, leads) = {
  let (space, padding) = if is-sheet { (7pt, 2.1pt) } else { (14pt, 2.7pt) }
  set block(above: space, below: 0pt)
  if part.kind == "table" {
    show-table(part, space, padding)
  } else if part.kind == "beside" {
    grid(columns: (1fr,) * part.parts.len(), column-gutter: 16pt, ..part.parts.map(it => show-table(it, 0pt, padding)))
  } else if part.kind == "facts" {
    titled(part.title, space)
    block(above: 6pt, sticky: leads and not is-summary and part.entries.len() < 3, breakable: part.entries.flatten().join().len() > 1500, grid(
      columns: 2,
      gutter: 5pt,
      column-gutter: 14pt,
      ..part.entries.map(((name, answer)) => (faint(plain(name)), plain(answer))).flatten(),
    ))
  } else if part.kind == "notes" {
    titled(part.title, space)
    block(above: if part.title == "" { space } else { 6pt }, list(spacing: 5pt, ..part.entries.map(plain)))
  } else if part.kind == "paragraph" {
    block(sticky: leads and not is-sheet, text(size: 7.2pt, plain(part.text)))
  } else if part.kind == "picture" and is-summary {
    // It takes what room is left, so that the summary keeps to one page. With too little, it goes over the contents.
    context if here().position().y > 550pt {
      place(top, float: true, block(width: 100%, show-picture(part, part.width * 1pt)))
    } else {
      block(height: 1fr, width: 100%, layout(room => {
        show-picture(part, calc.max(calc.min(room.width, (room.height - 22pt) * part.aspect), 20pt))
      }))
    }
  } else if part.kind == "picture" and not leads and part.width / part.aspect > 340 {
    // If it must wait for the next page, what follows it fills this one.
    // A very tall one has a page to itself, so that no stray rows share it.
    let height = if part.width / part.aspect > 620 { 100% } else { auto }
    place(bottom, float: true, clearance: space, block(width: 100%, height: height, above: 0pt, align(top + left, show-picture(part, part.width * 1pt))))
  } else if part.kind == "picture" {
    block(breakable: false, width: 100%, above: if is-sheet { 3pt } else { space }, show-picture(part, part.width * 1pt))
  } else if part.kind == "answers" {
    show-answers(part.entries)
  } else if part.kind == "signatures" {
    v(28pt)
    grid(
      columns: (1fr,) * part.entries.len(),
      column-gutter: 16pt,
      inset: (top: 3pt),
      stroke: (top: 0.5pt + colours.muted),
      ..part.entries.map(caption),
    )
  }
}

#grid(
  columns: (1fr, auto),
  column-gutter: 14pt,
  {
    faint(text(size: 10pt, data.title))
    block(above: 9pt, below: 8pt, text(size: 20pt, weight: "bold", plain(data.ship)))
    faint(plain(data.imprint))
  },
  if data.logo != none {
    let logo = image(data.logo, alt: "Logo", height: 46pt)
    context if measure(logo).width > 150pt { image(data.logo, alt: "Logo", width: 150pt) } else { logo }
  },
)
#if data.title_block.len() > 0 {
  let count = data.title_block.len()
  let across = if count > 4 { calc.ceil(count / 2) } else { count }
  block(above: 9pt, grid(
    columns: (1fr,) * across,
    inset: 4pt,
    stroke: 0.5pt + colours.muted,
    ..data.title_block.enumerate().map(((at, (name, entry))) => grid.cell(
      colspan: if at == count - 1 { across - calc.rem(at, across) } else { 1 },
      caption(name) + linebreak() + plain(entry),
    )),
  ))
}

#let show-section(section, is-summary) = {
  block(above: 22pt, below: 0pt, width: 100%, sticky: true, inset: (bottom: 5pt), stroke: (bottom: 1pt + colours.ink), grid(
    columns: (1fr, auto),
    column-gutter: 10pt,
    [#heading(level: if section.is_sheet { 2 } else { 1 }, [#section.number #h(0.4em) #plain(section.title)])#label(section.anchor)],
    if section.is_sheet { text(size: 11pt, weight: "bold", fill: colours.at(section.tone), section.verdict) },
  ))
  for (at, part) in section.parts.enumerate() { show-part(part, section.is_sheet, is-summary, at == 0) }
}

// A sheet that is a little too long for its page is made smaller.
#let on-one-page(body, otherwise, least) = context {
  let (width, room) = (504pt, 297mm - 32mm - 2pt)
  let share = room / measure(block(width: width, body)).height
  if share < least { otherwise } else {
    pagebreak(weak: true)
    if share >= 1 { body } else { scale(share * 100%, reflow: true, block(width: width / share, body)) }
  }
}
#let show-sheet(section) = {
  let body = show-section(section, false)
  on-one-page(body, pagebreak(weak: true) + body, 0.8)
}
#let first-sheet = data.sections.position(section => section.is_sheet)

// Chapters run on, so that no page is left half empty. Each sheet has a page of its own.
#for (at, section) in data.sections.enumerate() {
  if section.is_sheet {
    if at != first-sheet { show-sheet(section) }
  } else if at + 1 == first-sheet {
    // A short list of the sheets shares the page of the first.
    let (list, sheet) = (show-section(section, false), data.sections.at(first-sheet))
    let both = list + show-section(sheet, false)
    block(above: 0pt, below: 0pt, height: 0.1pt, [#metadata(none)<chapters-end>])
    context {
      // After the short tail of a chapter they take the rest of its page, or else the list alone does.
      let room = 297mm - 17mm - locate(<chapters-end>).position().y - 26pt
      let share = calc.min(room / measure(block(width: 504pt, both)).height, 1)
      if share >= 0.85 { block(above: 22pt, scale(share * 100%, reflow: true, block(width: 504pt / share, both))) }
      else if room > 400pt { list + show-sheet(sheet) }
      else { on-one-page(both, list + show-sheet(sheet), 0.85) }
    }
  } else {
    show-section(section, at == 0)
    if at > 0 { place.flush() }
  }
  if at == 0 {
    colbreak(weak: true)
    show outline.entry.where(level: 1): set block(above: 8pt)
    show outline.entry.where(level: 2): set block(above: 4.5pt)
    show heading: set block(below: 10pt)
    outline(title: "Contents", indent: 16pt)
  }
}
