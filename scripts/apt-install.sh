#!/bin/sh
# Installs Debian packages, where that is possible without asking for a password.
set -e
command -v apt-get >/dev/null
if [ "$(id -u)" = 0 ]; then as_root=env; else as_root="sudo -n"; fi
$as_root apt-get update -qq
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
