FROM python:3.11-slim AS build
WORKDIR /src
COPY requirements.txt .
RUN python -m venv /opt/popdash && /opt/popdash/bin/pip install --no-cache-dir -r requirements.txt
COPY . .
# The libraries' own test suites are a fifth of their size.
RUN /opt/popdash/bin/pip install --no-cache-dir --no-deps . \
    && find /opt/popdash -type d -name tests -prune -exec rm -r {} +

FROM python:3.11-slim
# Japanese in pictures and PDFs. The font for Latin text comes with popdash.
RUN apt-get update && apt-get install -y --no-install-recommends fonts-noto-cjk && rm -r /var/lib/apt/lists/*
RUN useradd --uid 10001 --create-home popdash && install -d -o popdash /data
COPY --from=build /opt/popdash /opt/popdash
COPY app.py deploy/gunicorn.conf.py /home/popdash/
USER 10001
WORKDIR /home/popdash
ENV POPDASH_DATA_DIR=/data PATH=/opt/popdash/bin:$PATH
VOLUME /data
EXPOSE 8050
# Past any proxy that the environment names.
HEALTHCHECK --start-period=20s CMD ["python", "-c", "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8050/healthz', timeout=5)"]
CMD ["gunicorn", "--bind", "0.0.0.0:8050", "app:server"]
