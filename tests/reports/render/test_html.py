import re
from xml.etree import ElementTree

from calculations.formula import notation as n
from calculations.formula.text import fill, plain
from calculations.methods.items import Status
from reports.document import model as m
from reports.render.html import block_html, document_body, render_html, rich
from reports.render.mathml import mathml
from tests.browser import PHONE
from tests.reports.render.samples import ODD, ROOT, STAMP, TOO_WIDE, document, everything, real

CHILDREN = {"mfrac": 2, "msub": 2, "msup": 2, "msubsup": 3, "mroot": 2}


def test_a_fraction_with_a_root_is_written_as_mathml_has_it():
    node = n.Fraction(n.symbol("P_н"), n.Radical(n.Number("3")))
    expected = "<mfrac><msub><mi>P</mi><mtext>н</mtext></msub><msqrt><mn>3</mn></msqrt></mfrac>"
    assert mathml(node, display=False) == f'<math alttext="P_н/√(3)">{expected}</math>'


def test_every_mathml_element_has_the_children_that_it_needs():
    for row in (ROOT, n.row(n.Superscript(n.symbol("Δt_x"), n.Symbol("kF")), n.Operator("<"), ROOT)):
        counted = [e for e in ElementTree.fromstring(mathml(row)).iter() if e.tag in CHILDREN]
        assert len(counted) >= 5
        assert [len(e) for e in counted] == [CHILDREN[e.tag] for e in counted]


def test_running_text_has_italics_subscripts_and_powers():
    assert rich(fill("$M_c$ < 2·10⁻⁶")) == "<i>M</i><sub>c</sub> &lt; 2·10<sup>−6</sup>"


def test_a_long_formula_is_broken_into_lines_under_one_number():
    html = block_html(m.Formula(TOO_WIDE["sum"], "2.1"))
    assert (html.count("<math"), html.count("(2.1)")) == (3, 1)


def test_a_verdict_carries_its_status():
    assert 'class="verdict verdict-fail"' in block_html(m.Paragraph(plain("Ні."), status=Status.FAIL))


def test_a_preview_has_nothing_that_a_strict_content_security_policy_refuses():
    html = document_body(everything(stamp=STAMP))
    assert "<math" in html
    assert not re.search(r"<style|<script|\sstyle=|<h1", html)


def test_users_text_stays_text():
    cover = m.TitlePage(student=ODD, topic=ODD)
    html = render_html(document(m.Paragraph(plain(ODD)), m.Heading(ODD, ODD), cover=cover))
    assert "<img src=x>" not in html
    assert "<p>&lt;img src=x&gt; &amp; {{ 7 }}" in html
    assert b"\x00" not in html.encode()


def test_the_download_needs_no_other_file_fits_a_phone_and_is_accessible(browser, axe):
    with browser.new_context(viewport=PHONE, offline=True) as context:
        page, asked = context.new_page(), []
        page.on("request", lambda request: asked.append(request.url))
        page.set_content(render_html(real(9, sections=["coil", "slip"], stamp=STAMP)))
        assert page.evaluate("document.fonts.load('1em \"STIX Two Math\"').then(found => found.length)") == 1
        assert [url for url in asked if not url.startswith("data:")] == []
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
        focus = "all => all.filter(e => e.scrollWidth > e.clientWidth).map(e => e.tabIndex)"
        assert set(page.locator(".formula-lines").evaluate_all(focus)) == {0}
        axe(page)
