import re
from datetime import date

import pytest

from tests.web.pages import QUERIES, Page


@pytest.mark.parametrize("article", ["guide", "faq"])
def test_every_figure_links_to_a_result_that_shows_it(client, article):
    figures = Page(client.get(f"/{article}").text).having("data-figure")
    assert len(figures) > 10
    for link in figures:
        shown = Page(client.get(link["href"]).text).figure(link["data-figure"])
        if re.match(r"\d{4}-", shown):
            day = date.fromisoformat(shown)
            assert link["text"] == f"{day:%a} {day.day} {day:%b %Y}"
        else:
            printed = re.sub(r"^[A-Z]{3} |,", "", link["text"])
            assert shown in (printed, f"-{printed}" if link["text"][0].isalpha() else printed), link


@pytest.mark.parametrize("path", ["guide", "faq", *QUERIES])
def test_every_link_leads_somewhere(client, path):
    for link in Page(client.get(f"/{path}").text).having("href"):
        address, _, anchor = link["href"].partition("#")
        reply = client.get(address or f"/{path}")
        assert reply.status_code == 200, link
        if anchor:
            assert f'id="{anchor}"' in reply.text, link


def test_the_guide_puts_right_what_other_sites_get_wrong(client):
    text = Page(client.get("/guide").text)["main"]["text"]
    for figure in "1.1054", "1.0946", "73.6", "GBP 35,186,488.39":
        assert figure in text
