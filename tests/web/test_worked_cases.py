import re
from decimal import Decimal
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

import pytest

from tests.web.pages import Page

TEXT = Path(__file__).with_name("worked_cases.txt").read_text(encoding="utf-8")


def value(text):
    return text if re.match(r"\d{4}-", str(text)) else Decimal(text)


@pytest.mark.parametrize(("tool", "query", "holds"), re.findall(r"^/(\w+)\?(.*)\n +(.*)", TEXT, re.MULTILINE))
def test_worked_case(client, tool, query, holds):
    expected, query = dict(each.split("=") for each in holds.split()), urlencode(parse_qsl(query))
    reply = client.get(f"/{tool}.json?{query}")
    assert reply.status_code == (422 if "error" in expected else 200)
    for kind in "error", "warning":
        if field := expected.pop(kind, None):
            assert field in [note["field"] for note in reply.json[f"{kind}s"]]
    if expected:
        page = Page(client.get(f"/{tool}?{query}").text)
        linked = client.get(reply.json["link"].replace("?", ".json?")).json
        for key, text in expected.items():
            assert value(reply.json[key]) == value(linked[key]) == value(page.figure(key)) == value(text), key
