FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY requirements.txt .
RUN python -m venv /opt/brakeweb && /opt/brakeweb/bin/pip install --no-cache-dir -r requirements.txt
COPY . .
RUN /opt/brakeweb/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim-bookworm
RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz0b libharfbuzz-subset0 libfontconfig1 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --create-home --uid 1520 brakeweb
COPY --from=build /opt/brakeweb /opt/brakeweb
# With PostgreSQL and a secret key in the environment, this folder holds only a copy of the static files.
ENV PATH=/opt/brakeweb/bin:$PATH BRAKEWEB_DATA_DIR=/tmp/brakeweb PYTHONUNBUFFERED=1
USER brakeweb
WORKDIR /home/brakeweb
EXPOSE 8000
ENTRYPOINT ["brakeweb"]
CMD ["serve", "--host", "0.0.0.0"]
