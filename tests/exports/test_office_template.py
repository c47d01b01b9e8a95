"""An office's template gives its look and none of its content, and an unfit one gets one clear sentence."""

import io
import zipfile

import docx
import pytest
from pptx import Presentation

import popdash
from popdash.errors import InputError
from popdash.exports import office_template
from popdash.exports.office_template import read_template
from tests.exports.decks import charts_in, words_on

OWN_PAGE = {"X-Popdash": "1"}
TYPES = "[Content_Types].xml"
BINARY = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def saved(document):
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def parts_of(content):
    archive = zipfile.ZipFile(io.BytesIO(content))
    return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return file.getvalue()


def changed(content, name, old, new):
    parts = parts_of(content)
    assert old in parts[name]
    return zipped(parts | {name: parts[name].replace(old, new)})


def office_slides(*kept_layouts):
    """4:3, with a slide of its own."""
    deck = Presentation()
    for layout in list(deck.slide_layouts):
        if kept_layouts and layout.name not in kept_layouts:
            deck.slide_layouts.remove(layout)
        for footer in (each for each in layout.placeholders if each.name.startswith("Footer")):
            footer.text = "Ministry of Plans"
    slide = deck.slides.add_slide(deck.slide_layouts[0])
    slide.shapes.add_textbox(0, 0, 9, 9).text = slide.notes_slide.notes_text_frame.text = "Last year’s secret"
    deck.core_properties.subject = "Last year’s secret"
    return saved(deck)


def office_letter():
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = "Ministry of Plans"
    return saved(document)


SLIDES, LETTER = office_slides(), office_letter()


@pytest.mark.parametrize(
    ("content", "layout"),
    [
        (changed(SLIDES, TYPES, b"presentation.main", b"template.main"), "Title and Content"),
        (office_slides("Title Slide", "Title Only", "Two Content"), "Title Only"),
        (office_slides("Blank"), "Blank"),
    ],
    ids=["potx", "no room for a chart", "no title"],
)
def test_slides_take_the_templates_look_but_not_its_slides(tmp_path, content, layout):
    (tmp_path / "ours.potx").write_bytes(content)
    path = popdash.project("singapore-2015", tfr=2).export(tmp_path / "a.pptx", template=tmp_path / "ours.potx")
    deck, parts = Presentation(path), parts_of(path.read_bytes())
    assert (deck.slide_width, deck.slide_height) == (9_144_000, 6_858_000)
    assert parts["ppt/theme/theme1.xml"] == parts_of(content)["ppt/theme/theme1.xml"]
    assert not any(b"secret" in part for part in parts.values())
    assert charts_in(deck.slides)["Population"]._chartSpace.xpath("//a:schemeClr[@val='accent1']")
    for slide in deck.slides:
        assert slide.slide_layout.name == layout
        assert slide.shapes.title.text
        assert "Ministry of Plans" in words_on(slide)
        for shape in slide.shapes:
            assert shape.left + shape.width <= deck.slide_width
            assert shape.top + shape.height <= deck.slide_height
            assert not shape.has_text_frame or shape.text


UNFIT = {
    "it is empty": b"",
    "it is not a .pptx": b"%PDF-1.7",
    "is not a .pptx, .potx": zipped({"mimetype": b"application/vnd.oasis.opendocument.presentation"}),
    "it is damaged": SLIDES[:5000],
    "damaged, so open it": changed(SLIDES, "ppt/slideMasters/slideMaster1.xml", b"</p:cSld>", b""),
    "save it again": changed(SLIDES, "ppt/theme/theme1.xml", b"</a:theme>", b""),
    "Office 2003": BINARY + bytes(600),
    "password": BINARY + "EncryptedPackage".encode("utf-16-le"),
    "macros": changed(SLIDES, TYPES, b"presentationml.presentation.main", b"presentation.macroEnabled.main"),
    "Strict": changed(SLIDES, "_rels/.rels", b"schemas.openxmlformats.org/officeDocument", b"purl.oclc.org/ooxml"),
    "it is a Word file": LETTER,
}


@pytest.mark.parametrize("cause", UNFIT)
def test_an_unfit_template_gets_one_sentence(popdash_command, tmp_path, cause):
    (tmp_path / "ours.pptx").write_bytes(UNFIT[cause])
    arguments = "--template", tmp_path / "ours.pptx", "-o", tmp_path / "a.pptx"
    status, _output, message = popdash_command("export", "singapore-2015", *arguments)
    assert (status, message.count("\n")) == (2, 1)
    assert "ours.pptx" in message
    assert cause in message


@pytest.mark.parametrize(
    ("limit", "cause"),
    [
        ("MOST_BYTES", "larger than"),
        ("MOST_PARTS", "more than 10 parts"),
        ("MOST_UNPACKED_BYTES", "unpacks to more"),
        ("MOST_XML_BYTES", "text and drawings"),
    ],
)
def test_each_limit_is_named(monkeypatch, limit, cause):
    monkeypatch.setattr(office_template, limit, 10)
    with pytest.raises(InputError, match=cause):
        read_template("ours.pptx", SLIDES)


def test_the_server_checks_a_template_and_uses_it_for_the_brief(client):
    def sent(file, content, headers=OWN_PAGE):
        form = {"dataset": "singapore-2015", "_template": (io.BytesIO(content), "ours")}
        return client.post(f"/_export/{file}", data=form, headers=headers)

    dotx = changed(LETTER, TYPES, b"document.main", b"template.main")
    assert sent("template", dotx).json == {"extension": "docx"}
    brief = docx.Document(io.BytesIO(sent("brief.docx", dotx).data))
    assert brief.sections[0].header.paragraphs[0].text == "Ministry of Plans"
    assert "it is a PowerPoint file" in sent("brief.docx", SLIDES).json["error"]
    assert "only for slides" in sent("workbook.xlsx", SLIDES).json["error"]
    assert "own pages" in sent("briefing.pptx", SLIDES, {}).json["error"]


def test_an_export_never_replaces_its_template(tmp_path):
    (path := tmp_path / "ours.pptx").write_bytes(SLIDES)
    with pytest.raises(InputError, match="replace the template"):
        popdash.project("singapore-2015").export(path, template=path)
    assert path.read_bytes() == SLIDES
