FROM python:3.11-slim AS build
WORKDIR /src
COPY . .
RUN python3 -m venv /opt/outright && /opt/outright/bin/pip install --no-cache-dir -c constraints.txt .

FROM python:3.11-slim
COPY --from=build /opt/outright /opt/outright
USER 10001:10001
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=5s --start-period=10s \
    CMD ["python3", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/healthz'); assert c.getresponse().status == 200"]
ENTRYPOINT ["/opt/outright/bin/outright", "--host", "0.0.0.0"]
CMD ["--workers", "2"]
