#!/bin/sh
# Installs the Debian packages that a target of the Makefile needs, and starts none of their services.
# Where it cannot install them, it names them.
set -eu

missing=""

# need PACKAGE COMMAND...: the package is missing if the command fails.
need() {
  package=$1
  shift
  "$@" >/dev/null 2>&1 || missing="$missing $package"
}

need_stores() {
  need etcd-server command -v etcd
  need metis command -v gpmetis
  need virtuoso-opensource-7-bin command -v virtuoso-t
}

case "${1:-}" in
  test)
    need_stores
    need chromium command -v "${CHROMIUM:-chromium}"
    need git command -v git
    need openssl command -v openssl
    need prometheus command -v prometheus
    need unzip command -v unzip
    need bzip2 command -v bzip2
    need bsdutils command -v script
    need python3-rdflib /usr/bin/python3 -c 'import rdflib'
    need python3-sparqlwrapper /usr/bin/python3 -c 'import SPARQLWrapper'
    need python3-grpcio /usr/bin/python3 -c 'import grpc'
    need python3-grpc-tools /usr/bin/python3 -c 'import grpc_tools.protoc'
    ;;
  bench)
    need_stores
    need xz-utils command -v xz
    ;;
  e2e)
    for program in buildah conntrack curl debootstrap ipset iptables openssl runc unzip; do
      need "$program" command -v "$program"
    done
    need containernetworking-plugins test -x /usr/lib/cni/ptp
    need iproute2 command -v ip
    need procps command -v sysctl
    ;;
  *)
    echo "usage: $0 test|bench|e2e" >&2
    exit 2
    ;;
esac
[ -n "$missing" ] || exit 0

give_up() {
  echo "make $1 needs these Debian packages, or their programs on the PATH:$missing" >&2
  echo "Install them with: sudo apt-get install --no-install-recommends$missing" >&2
  exit 1
}

command -v apt-get >/dev/null || give_up "$1"
as_root=""
if [ "$(id -u)" -ne 0 ]; then
  sudo -n true 2>/dev/null || give_up "$1"
  as_root="sudo -n"
fi

# Debian starts a daemon as it installs it, unless this policy forbids that. One that exists is respected.
policy=/usr/sbin/policy-rc.d
if [ ! -e "$policy" ]; then
  trap '$as_root rm -f "$policy"' EXIT
  trap 'exit 130' INT TERM HUP
  printf '#!/bin/sh\nexit 101\n' | $as_root tee "$policy" >/dev/null
  $as_root chmod +x "$policy"
fi

echo "Installing$missing" >&2
$as_root apt-get update -qq || give_up "$1"
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends $missing || give_up "$1"

# Nor should the daemons that came with them start at the next boot.
if command -v systemctl >/dev/null; then
  for unit in $(dpkg -L $missing | sed -n 's|.*/systemd/system/\([^/@]*\.service\)$|\1|p'); do
    $as_root systemctl disable --quiet "$unit" || true
  done
fi
