// Sets the blocks of blocks.py, which pdf.py hands over as JSON. word_styles.py gives Word the same look.
#let brief = json(bytes(sys.inputs.brief))
#let (muted, accent, rule) = ("muted", "accent", "rule").map(name => rgb(brief.colours.at(name)))
#let small = text.with(size: 8pt, fill: muted)
#let note(words) = par(leading: 0.5em, small(words))

#set document(title: brief.title, description: brief.subtitle, author: "popdash")
#set text(font: json(bytes(sys.inputs.fonts)), size: 10pt, lang: brief.language, fill: rgb(brief.colours.text))
#set par(leading: 0.62em, spacing: 1.05em)
#set list(spacing: 0.75em)
#set page(
  width: brief.paper.width * 1mm,
  height: brief.paper.height * 1mm,
  margin: brief.paper.margin * 1mm,
  footer: context small(grid(columns: (1fr, auto), gutter: 1em, brief.footer, counter(page).display("1 / 1", both: true))),
)
#show title: set text(size: 18pt, weight: "bold", fill: accent)
#show title: set par(leading: 0.5em)
#show heading: set text(size: 12pt, weight: "bold", fill: accent)
#show heading: set block(above: 18pt, below: 9pt)
#show link: it => underline(text(fill: accent, it))
#set figure(gap: 6pt)
#set figure.caption(position: top, separator: ". ")
#show figure: set block(above: 14pt, below: 8pt)
#show figure: set align(left)
#show figure.caption: set text(size: 9pt, weight: "bold")
#show figure.caption: set block(sticky: true)
#show table: set text(size: 8.5pt, number-width: "tabular")
#show table.cell.where(y: 0): set text(weight: "bold", fill: accent)

#let table-of(it) = {
  show figure: set block(breakable: it.is_long)
  figure(
    caption: it.caption,
    supplement: brief.table_word,
    table(
      columns: it.widths.map(share => share * 1fr),
      align: (x, y) => (if x == 0 { left } else { right }) + (if y == 0 { bottom } else { horizon }),
      stroke: (x, y) => (bottom: if y == 0 { 0.8pt + accent } else { 0.5pt + rule }),
      inset: (x: 4pt, y: 4pt),
      table.header(..it.header),
      ..it.rows.flatten(),
    ),
  )
}

#let figure-of(it) = block(breakable: false, above: 14pt, {
  figure(caption: it.caption, supplement: brief.figure_word, image(bytes(it.svg), format: "svg", width: 100%, alt: it.alt_text))
  if it.sentence != "" { par(it.sentence) }
  if it.note != "" { note(it.note) }
})

#let setters = (
  Heading: it => heading(it.text),
  Summary: it => par(text(size: 11.5pt, it.text)),
  Text: it => par(it.text),
  Introduction: it => block(sticky: true, par(it.text)),
  Note: it => note(it.text),
  Bullets: it => list(..it.items),
  Table: table-of,
  Figure: figure-of,
  Link: it => par(link(it.address, it.label) + " " + small(it.remark)),
)

#title()
#block(below: 16pt, par(text(fill: muted, brief.subtitle)))
#for it in brief.blocks { setters.at(it.kind)(it) }
