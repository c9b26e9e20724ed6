# shellcheck shell=bash
# Shared by the scripts: installing packages and building. Nothing here reads standard input or
# writes to standard output, which belong to the program being run.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

build_packages=(gcc libc6-dev meson ninja-build pkg-config libgsl-dev libgmp-dev libfftw3-dev
    libflint-dev libjansson-dev libmuparser-dev gettext)
# shellcheck disable=SC2034
test_packages=("${build_packages[@]}" libcmocka-dev python3 g++)

is_installed() {
    [ "$(dpkg-query -W -f='${db:Status-Status}\n' "$1" 2>/dev/null | sort -u | head -n 1)" = installed ]
}

# install_packages NAME...: installs the missing ones on Debian and its relatives.
install_packages() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || return 0
    local package missing=() as_root=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    if [ "$(id -u)" -ne 0 ]; then
        if ! command -v sudo >/dev/null; then
            echo "crible: sudo is missing; as root, run: apt-get install ${missing[*]}"
            return 1
        fi
        as_root=(sudo)
    fi
    echo "crible: installing ${missing[*]}"
    # One broken package source should not stop an install from the others.
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}"
} </dev/null >&2

# build NAME "PACKAGE..." [MESON OPTION...]: brings build/NAME up to date.
build() {
    local folder=$root/build/$1 packages
    read -ra packages <<<"$2"
    shift 2
    mkdir -p "$folder" || return
    (
        # Both ends of a pipeline may get here at once.
        flock 9
        local wanted="${packages[*]} $*"
        if [ "$(cat "$folder/configured" 2>/dev/null)" != "$wanted" ]; then
            install_packages "${packages[@]}" || exit
            [ ! -f "$folder/build.ninja" ] || set -- --reconfigure "$@"
            echo "crible: building in $folder"
            if ! meson setup "$@" "$folder" "$root" >"$folder/setup.log" 2>&1; then
                tail -n 8 "$folder/setup.log"
                echo "crible: set-up failed; install your system's equivalents of: ${packages[*]}"
                exit 1
            fi
            echo "$wanted" >"$folder/configured"
        fi
        ninja -C "$folder" >"$folder/build.log" 2>&1 || { cat "$folder/build.log"; exit 1; }
    ) 9>"$folder.lock"
} </dev/null >&2
