"""What a person does on a page."""

from urllib.parse import urlencode

from tests.web.pages import QUERIES

# 1.1850 + 45.2 points is 1.189520.
POINTS = "/points?" + urlencode(QUERIES["points"])


def figure(page, key="forward"):
    return page.locator(f'[data-field="{key}"]').first


def drawn(page, chart=".chart"):
    page.locator(f"{chart} .main-svg").first.wait_for()


def pasted(page, into):
    """The clipboard's text, by pasting it into a text area."""
    into.focus()
    page.keyboard.press("ControlOrMeta+A")
    page.keyboard.press("ControlOrMeta+V")
    return into.input_value()
