#!/bin/sh
# Installs the Debian packages that the tests and benchmarks need, or names the command that does.
set -eu

missing=
# Each entry is a package, then a program or a file that shows it is there.
for entry in make:make g++:g++ git:git iverilog:iverilog verilator:verilator ghdl-mcode:ghdl tcl:tclsh yosys:yosys \
  nextpnr-ice40:nextpnr-ice40 opensta:sta pari-gp:gp parallel:parallel chromium:chromium time:/usr/bin/time \
  libfec-dev:/usr/include/fec.h libisal-dev:/usr/include/isa-l.h libjerasure-dev:/usr/include/jerasure.h \
  python3-zfec:/usr/lib/python3/dist-packages/zfec qflow-tech-osu018:/usr/share/qflow/tech/osu018/osu018_stdcells.lib; do
  sign=${entry#*:}
  case $sign in
    /*) [ -e "$sign" ] && continue ;;
    *) command -v "$sign" >/dev/null && continue ;;
  esac
  missing="$missing ${entry%%:*}"
done
[ -z "$missing" ] && exit 0

install="apt-get install -y --no-install-recommends$missing"
if command -v apt-get >/dev/null && [ "$(id -u)" = 0 ]; then
  as_root=
elif command -v apt-get >/dev/null && sudo -n true 2>/dev/null; then
  as_root="sudo -n"
else
  echo "The tests need tools that only root may install. On Debian, run:" >&2
  echo "  sudo apt-get update && sudo $install" >&2
  exit 3
fi
$as_root apt-get update -qq
$as_root env DEBIAN_FRONTEND=noninteractive $install -qq
