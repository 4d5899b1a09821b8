# shellcheck shell=sh
# Sourced by the steps that install the Python package. It leaves them in a scratch folder, with `install`.
tools/install-packages build git python3-dev python3-venv python3-pip python3-setuptools python3-wheel python3-build \
  python3-pybind11 python3-numpy python3-pytest mypy
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit
# Debian's own Python, since only that sees Debian's packages.
/usr/bin/python3 -m venv --system-site-packages --without-pip venv
python=$work/venv/bin/python
# With the flags of the check step, so that its objects serve.
export CMAKE_ARGS=-DALTERNANT_WERROR=ON TMPDIR="$work" PYTHONDONTWRITEBYTECODE=1

install() {
  "$python" -m pip install --quiet --no-build-isolation --no-index --no-cache-dir --force-reinstall "$1"
  "$python" -m pytest --quiet -p no:cacheprovider "$root/tests/python"
  echo "installed $1"
}
