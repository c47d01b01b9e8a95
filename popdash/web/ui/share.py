"""The dialog of everything that can be taken away: the link, a sentence to quote, files and an embed."""

from dash import html
from dash.development.base_component import Component

from popdash.exports.quote import quote
from popdash.language import _, with_label
from popdash.links.view import View
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import copy_button, dialog, download, opens, text
from popdash.wording import side_by_side


def layout() -> Component:
    files = {
        "workbook.xlsx": (_("Workbook"), _("The numbers year by year, with their assumptions, sources and the link.")),
        "briefing.pptx": (_("Slides"), _("A short PowerPoint briefing, with charts that you can edit.")),
        "report.html": (_("Web page"), _("One file with the charts and working sliders, which needs no server.")),
    }
    embed = [opens("embed", _("Embed…")), html.Span(_("Live charts and sliders inside your own web page."))]
    body = [
        html.H3(_("A link to this view")),
        html.Div(
            [text("share.link", "copyable link", html.P), copy_button(_("Copy the link"), "share.link")],
            className="to-copy",
        ),
        html.H3(_("A sentence to quote")),
        html.Div([text("quote", "copyable", html.P), copy_button(_("Copy with source"), "quote")], className="to-copy"),
        text("export.files", tag=html.H3),
        *(
            html.Div([download(label, file), html.Span(words)], className="file", id=f"{file.partition('.')[0]}-file")
            for file, (label, words) in files.items()
        ),
        html.Div(embed, className="file"),
        html.P(_("To save one chart as a picture or a table, press the arrow at its top right."), className="hint"),
    ]
    return dialog("share", _("Share and export"), html.Div(body, className="prose"))


def show(view: View, _subject: str, site: str) -> Screen:
    subject = side_by_side.title(view) if view.shows_countries else view.dataset.about.name
    return Screen(
        texts={
            "share.link": view.without_story.link(site),
            "quote": quote(view.without_story, site),
            "export.files": with_label(_("Files"), subject),
        },
        props={"report-file": {"hidden": view.shows_countries}},  # its sliders are those of one population
    )
