#!/bin/sh
# The browser tests use the Chromium on PATH, else Debian's, else Playwright's.
# Usage: ensure-chromium.sh PYTHON
command -v chromium >/dev/null || command -v chromium-browser >/dev/null ||
    sh "$(dirname "$0")/apt-install.sh" chromium fonts-liberation fonts-dejavu-core ||
    "$1" -m playwright install chromium
