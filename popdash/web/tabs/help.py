"""The tab of common questions, each a link to its answer, and the glossary."""

from dash import html
from dash.development.base_component import Component

from popdash.language import N_, _
from popdash.links.questions import usual_questions
from popdash.links.view import View
from popdash.web.ui.panel import Panel, Shared
from popdash.web.ui.screen import Screen
from popdash.web.ui.widgets import attributes, page_link
from popdash.wording.findings import Finding
from popdash.wording.glossary import GLOSSARY


def layout(_view: View) -> Component:
    how: list[str | Component] = [
        _("To ask “what if?”, drag a slider or type a value. The grey dashed line stays where it was."),
        _("To look at another year, drag the bar under the charts or type the year beside it."),
        _("To set scenarios side by side, press “Keep to compare” after each one."),
        _("To take back a change, press Undo or Ctrl+Z."),
        _("To quote, send or save what you see, press “Share and export”."),
        page_link(_("Use your own town’s or office’s figures."), "data"),
    ]
    asking = [
        html.H2(_("Common questions")),
        html.Div(id="questions-list"),
        html.H2(_("How to use it")),
        html.Ul([html.Li(each) for each in how]),
    ]
    terms = [html.Div([html.Dt(_(term)), html.Dd(_(meaning))]) for term, meaning in GLOSSARY.items()]
    glossary = [html.H2(_("Glossary")), html.Dl(terms, className="glossary")]
    return html.Div([html.Section(asking), html.Section(glossary)], className="help prose")


def show(view: View) -> Screen:
    links = [
        html.A(question, href=answer.link(""), **attributes(data_answer=""))
        for question, answer in usual_questions(view).items()
    ]
    return Screen(
        props={"questions-list": {"children": html.Ul([html.Li(link) for link in links], className="questions")}}
    )


def _invitation(view: View) -> Finding:
    about = view.dataset.about
    return Finding(
        _("What would you like to know about {name}?", name=about.name_in_a_sentence),
        _(
            "popdash starts from {projection}, and shows what would change with other assumptions.",
            projection=about.projection,
        ),
    )


PANEL = Panel(N_("Help"), layout, show, finding=_invitation, lacks=lambda _view: list(Shared))
