# shellcheck shell=bash
# Shared by the scripts that build the project. It writes to standard error only, and leaves the current
# folder and standard input to the caller.

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")

# Without dpkg-dev, meson installs libraries in lib64/, where Debian does not look.
build_packages=(meson ninja-build pkg-config g++ dpkg-dev libginac-dev libcln-dev libboost-dev libeigen3-dev doctest-dev
  libflint-dev libmpfr-dev libcli11-dev libfmt-dev nlohmann-json3-dev libtomlplusplus-dev libcairo2-dev
  libsuitesparse-dev fonts-dejavu-core libpugixml-dev libdeflate-dev liblz4-dev liblzma-dev libhdf5-dev)

stop() {
  echo "$*" >&2
  exit 3
}

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

# installed_version PACKAGE: nothing if it is not installed.
installed_version() {
  dpkg-query --show --showformat='${db:Status-Status} ${Version}\n' "$1" 2>/dev/null |
    sed -n 's/^installed //p' || true
}

# The names that installed packages have or provide, one a line.
installed_names() {
  dpkg-query --show --showformat='${db:Status-Status} ${Package}, ${Provides}\n' |
    sed -n 's/^installed //p' | tr -s ', ' '\n'
}

# missing_packages PACKAGE...
missing_packages() { printf '%s\n' "$@" | grep -vxFf <(installed_names) || true; }

as_root() {
  if (($(id -u) == 0)); then "$@"; else sudo "$@"; fi </dev/null >&2
}

# refresh_lists PACKAGE...: once, before those are installed.
refresh_lists() {
  [[ -z ${lists_are_fresh-} ]] || return 0
  (($(id -u) == 0)) || command -v sudo >/dev/null ||
    stop "Packages are missing, and so is sudo. As root, run: apt-get install $*"
  # One unreachable source should not stop an install that the others can serve.
  as_root apt-get update -qq || true
  lists_are_fresh=yes
}

# install_packages PACKAGE...: installs those that are missing.
install_packages() {
  has_apt || return 0
  local missing
  mapfile -t missing < <(missing_packages "$@")
  ((${#missing[@]} > 0)) || return 0
  refresh_lists "${missing[@]}"
  echo "Installing the missing packages: ${missing[*]}" >&2
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends \
    -o DPkg::Lock::Timeout=300 "${missing[@]}" ||
    stop "The install failed. As root, run: apt-get install ${missing[*]}"
}

# The packages that depend on what this system has, or else on what apt offers it.
varying_packages() {
  local flint
  flint=$(installed_version libflint-dev)
  [[ -n $flint ]] || flint=$(LC_ALL=C apt-cache policy libflint-dev | sed -n 's/^ *Candidate: \([0-9]\)/\1/p')
  # Arb is part of FLINT from version 3.
  [[ ${flint#*:} != 2.* ]] || echo libflint-arb-dev
  # A new BLAS would become that of every program, so one is chosen only where there is none.
  [[ -z $(missing_packages libblas.so.3) ]] || echo libopenblas0-serial
}

install_build_packages() {
  if ! has_apt; then
    local tool missing=()
    for tool in meson ninja pkg-config flock "${CXX:-c++}"; do
      command -v "${tool%% *}" >/dev/null || missing+=("$tool")
    done
    # Given these tools, meson names all the libraries that are missing.
    ((${#missing[@]} == 0)) || stop "Missing, with no apt to install them: ${missing[*]}. See docs/install.md."
    return 0
  fi
  local wanted
  mapfile -t wanted < <(varying_packages)
  mapfile -t wanted < <(missing_packages "${build_packages[@]}" "${wanted[@]}")
  ((${#wanted[@]} > 0)) || return 0
  refresh_lists "${wanted[@]}"
  mapfile -t wanted < <(varying_packages)
  install_packages "${build_packages[@]}" "${wanted[@]}"
}

# One compiler for each core, as far as there are 1.5 GB of memory for each.
build_jobs() {
  local cores by_memory
  cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
  by_memory=$(awk '/^MemTotal/ { print int($2 / 1500000) }' /proc/meminfo 2>/dev/null || echo "$cores")
  echo $((by_memory < 1 ? 1 : by_memory < cores ? by_memory : cores))
}

# build FOLDER TARGET [MESON OPTION...]: silent if there is nothing to do. An empty TARGET stands for all that
# is installed. The lock lets several scripts start at once, as under GNU parallel.
build() {
  local folder=$root/$1 target=$2
  shift 2
  install_build_packages
  mkdir -p "$folder"
  (
    flock 9
    if [[ ! -f $folder/build.ninja ]]; then
      meson setup "$folder" "$root" "$@" || exit
    elif (($# > 0)); then
      # A folder set up from an older source knows a new option only once it is regenerated.
      ninja -C "$folder" build.ninja >/dev/null && meson configure "$folder" "$@" >/dev/null || exit
    fi
    [[ $(ninja -C "$folder" -n ${target:+"$target"} 2>&1) == *"no work to do"* ]] ||
      ninja -C "$folder" -j "$(build_jobs)" ${target:+"$target"}
  ) 9>"$folder/.lock" </dev/null >&2 || stop "The build failed; see above. To start afresh, remove $folder."
}

# python_environment NAME PACKAGE...: sets $environment to a virtual environment in build/ with those packages.
# One that cannot be had is left out, with pip's message, and is tried again the next time.
python_environment() {
  environment=$root/build/venv-$1
  shift
  install_packages python3-dev python3-venv
  python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' || stop "The Python package needs Python 3.11 or later."
  [[ -x $environment/bin/pip ]] || python3 -m venv "$environment" >&2
  [[ $(cat "$environment/packages" 2>/dev/null) != "$*" ]] || return 0
  local package install=("$environment/bin/pip" install --quiet --disable-pip-version-check --only-binary :all:)
  echo "Installing in $environment: $*" >&2
  if "${install[@]}" "$@" >&2; then
    echo "$*" >"$environment/packages"
  else
    for package; do "${install[@]}" "$package" >&2 || true; done
  fi
}

# Sets $stage to a folder, removed at exit, that holds the Python package on the library in build/.
stage_python() {
  build build python/_core.abi3.so -Dpython=tests
  build build tools/superconv/superconv
  stage=$(mktemp -d)
  trap 'rm -rf "$stage"' EXIT
  cp -r "$root/python/superconv" "$stage"
  ln -s "$root"/build/{python/_core.abi3.so,tools/superconv/superconv} "$stage/superconv"
  ln -s "$root/build/lib" "$stage" # where the module looks for the library
}
