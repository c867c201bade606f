"""Copying, embedding on another origin, and living under a prefix behind nginx."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.browser.actions import POINTS, drawn, figure, pasted
from tests.servers import ROOT, free_port, outright, program, started


@contextmanager
def intranet_page(html):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()
            self.wfile.write(f"<textarea id=notes></textarea>{html}".encode())

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        try:
            yield f"http://intranet.test:{host.server_port}/"
        finally:
            host.shutdown()


def test_results_and_link_are_copied_on_a_plain_http_address(visit, server):
    page = visit(f"http://intranet.test:{server.port}{POINTS}")
    assert page.evaluate("navigator.clipboard") is None
    page.fill("#amount", "1m")
    expect(figure(page, "quote_amount")).to_have_text("1,189,520.00")
    with intranet_page("") as address:
        mail = page.context.new_page()
        mail.goto(address)
        page.click("#copy-text")
        text = pasted(mail, mail.locator("#notes"))
        page.click("#copy-link")
        link = pasted(mail, mail.locator("#notes"))
    assert "On Mon 14 Sep 2026 you pay USD 1,189,520.00 and receive EUR 1,000,000.00." in text
    assert all(f"\n{heading}\n" in text for heading in ("Inputs", "Working", "Assumptions"))
    assert "<" not in text
    assert text.endswith(link)
    page.goto(link)
    expect(figure(page, "quote_amount")).to_have_text("1,189,520.00")


def test_the_csv_downloads(visit):
    page = visit(POINTS)
    with page.expect_download() as download:
        page.click("#csv")
    assert "6M,1.189520,45.20,2026-09-14,186,quoted" in download.value.path().read_text()


@pytest.mark.parametrize("script", [True, False], ids=["live", "no script"])
def test_the_snippet_stays_embedded_and_themed_through_errors_submits_and_reset(visit, script):
    snippet = visit(POINTS + "&theme=dark").input_value("#share-embed")
    with intranet_page(snippet) as address:
        frame = visit(address, java_script_enabled=script).frame_locator("iframe")
        expect(figure(frame)).to_have_text("1.189520")
        for typed, shown in ("x", "is not a number"), ("20", "1.187000"):
            frame.locator("#points").fill(typed)
            frame.locator("#points").press("Enter")
            expect(frame.locator("main")).to_contain_text(shown)
        for link, shown in ("#to-check", "Is the bank's quote fair?"), ("#reset", "Example"):
            frame.locator(link).click()
            expect(frame.locator("main")).to_contain_text(shown)
        expect(frame.locator("html")).to_have_attribute("data-theme", "dark")
        expect(frame.locator("nav")).to_have_count(0)


def test_a_frame_fits_its_content_and_copies_without_clipboard_permission(visit):
    snippet = visit(POINTS).input_value("#share-embed").replace('allow="clipboard-write"', "")
    with intranet_page(snippet) as address:
        page = visit(address)
        frame, heights = page.frame_locator("iframe"), []
        drawn(frame)
        for _ in "closed", "open", "closed":
            heights.append(
                frame.locator("body").evaluate("body => Math.ceil(body.getBoundingClientRect().height)")
            )
            expect(page.locator("iframe")).to_have_css("height", f"{heights[-1]}px")
            frame.locator("#as-text-summary").click()
        assert heights[0] == heights[2] < heights[1]
        frame.locator("#copy-text").click()
        assert "1.189520" in pasted(page, page.locator("#notes"))


@pytest.fixture
def proxy(tmp_path):
    """nginx with the documented configuration."""
    nginx, port = program("nginx", "/usr/sbin/nginx"), free_port()
    with outright(settings={"OUTRIGHT_PREFIX": "/fx", "OUTRIGHT_TRUST_PROXY": "true"}) as app:
        documented = (ROOT / "docs" / "nginx.conf").read_text().replace("8000", str(app.port))
        folders = "".join(f"{n}_temp_path {n};" for n in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
        site = f"listen 127.0.0.1:{port}; location /healthz {{ return 200 ok; }}\n{documented}"
        (tmp_path / "nginx.conf").write_text(
            "daemon off; master_process off; pid nginx.pid; events {}\n"
            f"http {{ access_log off; {folders} server {{ {site} }} }}"
        )
        with started([nginx, "-p", tmp_path, "-e", "stderr", "-c", "nginx.conf"], port):
            yield f"http://intranet.test:{port}/fx"


def test_everything_works_under_a_prefix_behind_nginx(visit, proxy):
    page = visit(proxy)
    assert page.url == f"{proxy}/irp"
    page.click("#tab-points")
    for name, text in ("spot", "1.1"), ("points", "20"):
        page.fill(f"#{name}", text)
    expect(figure(page)).to_have_text("1.102000")
    drawn(page)
    assert page.url.startswith(f"{proxy}/points?")
    assert page.input_value("#share-link").startswith(f"{proxy}/points?")
    with intranet_page(page.input_value("#share-embed")) as address:
        host = visit(address)
        expect(figure(host.frame_locator("iframe"))).to_have_text("1.102000")
        expect(host.locator("iframe")).not_to_have_css("height", "900px")
    page.click(".turn")
    expect(page.locator("#pair")).to_have_value("USD/EUR")
    assert page.url.startswith(f"{proxy}/points?")
