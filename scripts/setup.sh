# shellcheck shell=sh
# Shared by the scripts beside it: building crible. Nothing here reads standard input or writes to
# standard output, which belong to the program being run. It keeps to POSIX sh and POSIX tools,
# since Alpine has no Bash and macOS has no GNU tools.

root=$(CDPATH='' cd -P -- "$(dirname -- "$0")/.." && pwd)
# shellcheck source=scripts/packages.sh
. "$root/scripts/packages.sh"

build_packages="gcc libc6-dev meson ninja-build pkg-config python3 gettext libgsl-dev libgmp-dev"
build_packages="$build_packages libmpfr-dev libflint-dev libfftw3-dev libjansson-dev"
build_packages="$build_packages libarchive-dev libzstd-dev libcsv-dev nettle-dev liboath-dev"
build_packages="$build_packages zlib1g-dev libexpat1-dev"
# shellcheck disable=SC2034 # The scripts use it.
test_packages="$build_packages libcmocka-dev g++ locales"

# Waits for the lock on the file open as standard input. The kernel frees it when the last process
# that has the file open ends, so a killed build leaves no lock behind.
wait_for_lock() {
    if command -v flock >/dev/null; then
        flock 0
    else
        command -v python3 >/dev/null || install_packages python3 || return
        python3 -c 'import fcntl; fcntl.flock(0, fcntl.LOCK_EX)'
    fi
}

# Compilers do not search Homebrew's prefix by themselves.
search_homebrew_prefix() {
    prefix=$(brew --prefix) || return
    export C_INCLUDE_PATH="${C_INCLUDE_PATH:+$C_INCLUDE_PATH:}$prefix/include"
    export LIBRARY_PATH="${LIBRARY_PATH:+$LIBRARY_PATH:}$prefix/lib"
    export PKG_CONFIG_PATH="${PKG_CONFIG_PATH:+$PKG_CONFIG_PATH:}$prefix/lib/pkgconfig"
    # Homebrew keeps libarchive apart, since macOS has one without its headers.
    export PKG_CONFIG_PATH="$PKG_CONFIG_PATH:$prefix/opt/libarchive/lib/pkgconfig"
}

# build NAME "PACKAGE..." [MESON OPTION...]: brings build/NAME up to date.
build() (
    exec </dev/null >&2
    folder=$root/build/$1
    packages=$2
    wanted=$*
    shift 2
    mkdir -p "$folder" || exit
    # Both ends of a pipeline may get here at once.
    exec 9>"$folder.lock"
    wait_for_lock <&9 || exit
    if [ "$(package_manager)" = brew ]; then
        search_homebrew_prefix || exit
    fi

    if [ "$(cat "$folder/configured" 2>/dev/null)" != "$wanted" ]; then
        # A service that a package starts must not inherit the lock.
        # shellcheck disable=SC2086 # It is a list of words.
        install_packages $packages 9>&- || exit
        # Bash 3.2 can take an empty "$@" for an unset variable.
        set -- ${1+"$@"} "$folder" "$root"
        [ ! -f "$folder/build.ninja" ] || set -- --reconfigure "$@"
        echo "crible: building in $folder"
        if ! meson setup "$@" >"$folder/setup.log" 2>&1; then
            tail -n 8 "$folder/setup.log"
            echo "crible: set-up failed; docs/install.md lists what a build needs"
            exit 1
        fi
        echo "$wanted" >"$folder/configured"
    fi
    if ! ninja -C "$folder" >"$folder/build.log" 2>&1; then
        cat "$folder/build.log"
        exit 1
    fi
)
