"""Which file each name and flag of `export` gives, and what it says of the link."""

import docx
import pypdf
import pytest


def test_a_pdf_is_the_brief_only_when_that_is_asked_for(popdash_command, tmp_path):
    chart, brief = tmp_path / "chart.pdf", tmp_path / "brief.pdf"
    assert popdash_command("export", "singapore-2015", "-o", chart)[::2] == (0, "")
    status, _output, message = popdash_command("export", "singapore-2015", "--view", "brief", "-o", brief)
    assert (status, message.count("\n"), "--site" in message) == (0, 1, True)
    assert len(pypdf.PdfReader(chart).pages) == 1 < len(pypdf.PdfReader(brief).pages)


def test_the_brief_takes_its_paper_and_a_shared_site_needs_no_warning(popdash_command, tmp_path):
    flags = "--paper", "letter", "--site", "https://example.org/"
    assert popdash_command("export", "singapore-2015", *flags, "-o", tmp_path / "a.docx")[::2] == (0, "")
    assert docx.Document(tmp_path / "a.docx").sections[0].page_width.inches == pytest.approx(8.5, abs=0.001)


def test_a_web_page_is_the_report_unless_a_chart_is_named(popdash_command, tmp_path):
    report, chart = tmp_path / "report.html", tmp_path / "chart.html"
    assert popdash_command("export", "singapore-2015", "-o", report)[0] == 0
    assert popdash_command("export", "singapore-2015", "--chart", "population", "-o", chart)[0] == 0
    assert chart.stat().st_size < 150_000 < report.stat().st_size
