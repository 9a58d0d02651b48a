# shellcheck shell=bash
# Shared by the scripts that build the project. It writes to standard error only, and leaves the current
# folder and standard input to the caller.

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")

build_packages=(meson ninja-build pkg-config g++ libginac-dev libcln-dev libboost-dev libeigen3-dev doctest-dev
  libflint-dev libflint-arb-dev libmpfr-dev libcli11-dev libfmt-dev nlohmann-json3-dev libtomlplusplus-dev
  libcairo2-dev libsuitesparse-dev libopenblas0-serial fonts-dejavu-core
  libpugixml-dev libdeflate-dev liblz4-dev liblzma-dev)

# install_packages PACKAGE...: installs those that are missing. Without dpkg, meson names what is missing.
install_packages() {
  command -v dpkg-query >/dev/null || return 0
  local package installed missing=() as_root=()
  installed=$'\n'$(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)$'\n'
  for package in "$@"; do
    [[ $installed == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if (($(id -u) != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Packages are missing, and so is sudo. As root, run: apt-get install ${missing[*]}" >&2
      exit 3
    fi
    as_root=(sudo)
  fi
  echo "Installing the missing packages: ${missing[*]}" >&2
  {
    # One unreachable source should not stop an install that the others can serve.
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends "${missing[@]}"
  } </dev/null >&2 || {
    echo "The install failed. As root, run: apt-get install ${missing[*]}" >&2
    exit 3
  }
}

# One compiler for each core, as far as there are 1.5 GB of memory for each.
build_jobs() {
  local cores by_memory
  cores=$(nproc)
  by_memory=$(awk '/^MemTotal/ { print int($2 / 1500000) }' /proc/meminfo)
  echo $((by_memory < 1 ? 1 : by_memory < cores ? by_memory : cores))
}

# build FOLDER TARGET [MESON OPTION...]: silent if there is nothing to do. An empty TARGET stands for all that
# is installed. The lock lets several scripts start at once, as under GNU parallel.
build() {
  local folder=$root/$1 target=$2
  shift 2
  install_packages "${build_packages[@]}"
  mkdir -p "$folder"
  (
    flock 9
    if [[ ! -f $folder/build.ninja ]]; then
      meson setup "$folder" "$root" "$@" || exit
    elif (($# > 0)); then
      meson configure "$folder" "$@" >/dev/null || exit
    fi
    [[ $(ninja -C "$folder" -n ${target:+"$target"} 2>&1) == *"no work to do"* ]] ||
      ninja -C "$folder" -j "$(build_jobs)" ${target:+"$target"}
  ) 9>"$folder/.lock" </dev/null >&2 || {
    echo "The build failed; see above. To start afresh, remove $folder." >&2
    exit 3
  }
}
