"""The routes. One view serves every tool in every format."""

from datetime import date

from flask import Blueprint, Response, current_app, redirect, render_template, request
from werkzeug.exceptions import HTTPException
from werkzeug.wrappers import Response as BaseResponse

from app.web import actions, assets, data, links
from app.web.answer import Answer, answer
from app.web.examples import Examples
from app.web.tools import TOOLS

blueprint = Blueprint("outright", __name__)
blueprint.add_url_rule("/static/<name>", view_func=assets.serve)

_TOOL = f"<any({', '.join(TOOLS)}):name>"
_METHODS = ("GET", "POST")
_ACTIONS = {"turn": actions.turn_round, "reference": actions.use_reference}


@blueprint.get("/")
@blueprint.get("/embed", strict_slashes=False)
def home() -> BaseResponse:
    query = request.query_string.decode("ascii", "ignore")
    return redirect(
        links.address("embed/irp" if links.place().embedded else "irp") + "?" * bool(query) + query
    )


@blueprint.route(f"/{_TOOL}", methods=_METHODS)
@blueprint.route(f"/embed/{_TOOL}", methods=_METHODS)
@blueprint.route(f"/{_TOOL}.<any(json, csv):suffix>", methods=_METHODS)
def tool(name: str, suffix: str = "") -> BaseResponse:
    posted = request.method == "POST"
    live = posted and "Outright-Live" in request.headers  # the page's script, asking for a fresh page
    params = request.form if posted else request.args
    calendars = current_app.config["OUTRIGHT"].holidays
    found = answer(TOOLS[name], params, date.today(), calendars, example=not (suffix or posted))
    if not suffix and (action := _ACTIONS.get(params.get("do", ""))) and (query := action(found.form)):
        return redirect(links.page(name, query), 303)
    if posted and not live and not found.faulty:
        link = links.address(f"{name}.{suffix}", found.link) if suffix else links.page(name, found.link)
        return redirect(link, 303)
    if suffix:
        return _as_data(found, suffix)
    refused = found.faulty and (posted or found.is_bad) and not live
    parts = {"tool": found.tool, "form": found.form, "result": found.result, "names": found.form.names}
    return Response(render_template(f"tools/{name}.html", answer=found, **parts), 422 if refused else 200)


def _as_data(found: Answer, suffix: str) -> Response:
    if found.faulty:
        return _json({"errors": data.notes(found.errors)}, 422)
    result, name = found.tool.data(found.result), found.tool.name
    if suffix == "json":
        return _json(
            result | {"warnings": data.notes(found.warnings), "link": links.absolute(name, found.link)}
        )
    disposition = f'attachment; filename="outright-{name}-{result["pair"]}.csv"'
    return Response(data.as_csv(result), mimetype="text/csv", headers={"Content-Disposition": disposition})


def _json(body: data.Data, status: int = 200) -> Response:
    return Response(data.as_json(body), status, mimetype="application/json")


@blueprint.get("/<any(guide, faq):name>")
def article(name: str) -> str:
    examples = Examples(date.today(), current_app.config["OUTRIGHT"].holidays)
    return render_template(f"{name}.html", example=examples, article=name)


@blueprint.get("/healthz")
def health() -> Response:
    return Response("ok\n", mimetype="text/plain")


@blueprint.app_errorhandler(HTTPException)
def failure(error: HTTPException) -> Response:
    status = error.code or 500
    message = {
        404: "There is no page at this address.",
        405: "This address does not take that kind of request.",
        413: "The request is too large: the limit is 256 KiB, and 20,000 characters a table.",
        500: "Something went wrong on our side, and nothing was priced.",
    }.get(status, "The request could not be understood.")
    if request.path.endswith((".json", ".csv")):
        response = _json({"errors": [{"field": "request", "message": message}]}, status)
    else:
        response = Response(render_template("error.html", status=status, message=message), status)
    response.headers.extend(header for header in error.get_headers() if header[0] == "Allow")
    return response
