# shellcheck shell=sh
# Installs packages with the system's package manager, under the names in packages.txt.
# POSIX sh has no local variables, so a function that sets some runs in a subshell.

# Prints nothing on a system that has none of these.
package_manager() {
    if command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; then
        echo apt
    elif command -v dnf >/dev/null; then
        echo dnf
    elif command -v pacman >/dev/null; then
        echo pacman
    elif command -v apk >/dev/null; then
        echo apk
    elif command -v brew >/dev/null; then
        echo brew
    fi
}

# package_name MANAGER NAME: what MANAGER calls apt's NAME. Fails if the table does not say.
package_name() (
    if [ "$1" = apt ]; then
        echo "$2"
        return
    fi
    while read -r apt dnf pacman apk brew; do
        [ "$apt" = "$2" ] || continue
        case $1 in
        dnf) echo "$dnf" ;;
        pacman) echo "$pacman" ;;
        apk) echo "$apk" ;;
        brew) echo "$brew" ;;
        *) return 1 ;;
        esac
        return
    done <"${root:?}/scripts/packages.txt"
    return 1
)

# is_installed MANAGER PACKAGE
is_installed() {
    case $1 in
    apt) dpkg-query -W -f='${db:Status-Status}\n' "$2" | grep -qx installed ;;
    dnf) rpm -q --whatprovides "$2" ;;
    pacman) pacman -Q "$2" ;;
    apk) apk info -e "$2" ;;
    brew) brew list --versions "$2" ;;
    esac >/dev/null 2>&1
}

install_command() {
    case $1 in
    apt) echo apt-get install -y -qq --no-install-recommends ;;
    dnf) echo dnf install -y ;;
    # With -y and no upgrade, pacman could install packages too new for the rest of the system.
    pacman) echo pacman -S --needed --noconfirm ;;
    apk) echo apk add --update-cache ;;
    brew) echo brew install ;;
    esac
}

# Adding a source of packages or upgrading the system is the user's decision, so these only advise.
explain_failed_install() {
    echo "crible: the packages could not be installed; see docs/install.md"
    case $1 in
    dnf)
        echo "crible: RHEL and its relatives need the EPEL and CRB repositories; as root, run:" \
            "dnf install epel-release && crb enable"
        ;;
    pacman) echo "crible: if pacman's lists are out of date, run as root: pacman -Syu" ;;
    apk) echo "crible: FLINT needs 'community' in /etc/apk/repositories" ;;
    esac
}

# as_installer MANAGER COMMAND...: runs COMMAND as the user that MANAGER needs.
as_installer() (
    manager=$1
    shift
    # Homebrew's files belong to the user, and it refuses to run as root.
    if [ "$manager" = brew ] || [ "$(id -u)" -eq 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    elif command -v doas >/dev/null; then
        doas "$@"
    else
        echo "crible: sudo is missing; as root, run: $*"
        return 1
    fi
)

# install_packages NAME...: installs the missing ones, and lists those that it has no name for.
install_packages() (
    exec </dev/null >&2
    manager=$(package_manager)
    missing=
    unknown=
    for wanted in "$@"; do
        if ! package=$(package_name "$manager" "$wanted"); then
            unknown="$unknown $wanted"
        elif [ "$package" = '?' ]; then
            echo "crible: $manager has no known package for Debian's $wanted;" \
                "if it is missing, see docs/install.md"
        elif [ "$package" != - ] && ! is_installed "$manager" "$package"; then
            missing="$missing $package"
        fi
    done
    if [ -n "$unknown" ]; then
        echo "crible: this needs your system's equivalents of these Debian packages:$unknown"
    fi
    [ -n "$missing" ] || return 0

    echo "crible: installing$missing"
    # shellcheck disable=SC2046,SC2086 # Both are lists of words.
    set -- $(install_command "$manager") $missing
    if [ "$manager" = apt ]; then
        # One broken package source should not stop an install from the others.
        as_installer apt apt-get update -qq || true
        set -- env DEBIAN_FRONTEND=noninteractive "$@"
    fi
    if ! as_installer "$manager" "$@"; then
        explain_failed_install "$manager"
        return 1
    fi
)
