# Sourced by the other scripts, from the checkout's root. It installs only what is missing.

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

has() { command -v "$1" >/dev/null 2>&1; }

find_python() {
    local name
    for name in ${PYTHON:-python3 python3.13 python3.12 python3.11 python3.14 python}; do
        if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 11))' >/dev/null 2>&1; then
            python=$name
            return
        fi
    done
    fail "clutchlab needs Python 3.11 or later. Install it, or name it in PYTHON."
}

has_library() { "$python" -c 'import ctypes.util as u, sys; sys.exit(not u.find_library(sys.argv[1]))' "$1"; }

# Debian splits LibreOffice into Writer (sw), Math (sm) and Calc (sc). Without Math, equations vanish in silence.
has_office_part() { [ ! -d /usr/lib/libreoffice ] || [ -e "/usr/lib/libreoffice/program/lib$1lo.so" ]; }

postgres_bin() {
    local folder
    for folder in $(ls -d /usr/lib/postgresql/*/bin 2>/dev/null | sort -rV) "$(dirname "$(command -v initdb || echo .)")"; do
        if [ -x "$folder/initdb" ]; then
            echo "$folder"
            return
        fi
    done
    return 1
}

is_there() {
    case $1 in
        venv) "$python" -c 'import ensurepip' 2>/dev/null ;;
        pango) has_library pangoft2-1.0 ;;
        subset) has_library harfbuzz-subset ;;
        chromium) [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser ;;
        poppler) has pdftoppm ;;
        office) has soffice && has_office_part sw && has_office_part sm && has_office_part sc ;;
        fonts) [ "$(uname)" = Darwin ] || [ -n "$(fc-list 'Liberation Serif' 2>/dev/null)" ] ;;
        postgres) postgres_bin >/dev/null ;;
        git) has git ;;
    esac
}

packages_for() {
    case $1:$2 in
        apt-get:venv) "$python" -c 'import sys; print("python%d.%d-venv" % sys.version_info[:2])' ;;
        apt-get:pango) echo libpango-1.0-0 libpangoft2-1.0-0 ;;
        apt-get:subset) echo libharfbuzz-subset0 ;;
        apt-get:office | dnf:office) echo libreoffice-writer libreoffice-math libreoffice-calc ;;
        apt-get:fonts) echo fonts-liberation2 ;;
        apt-get:poppler | dnf:poppler) echo poppler-utils ;;
        dnf:fonts) echo liberation-serif-fonts ;;
        dnf:postgres) echo postgresql-server ;;
        pacman:office) echo libreoffice-still ;;
        pacman:fonts) echo ttf-liberation ;;
        *:office) echo libreoffice ;;
        *:subset) echo harfbuzz ;;
        *:postgres) echo postgresql ;;
        *:venv) echo python3 ;;
        *) echo "$2" ;;
    esac
}

# need_system NEED...: installs them as root or through a sudo that asks nothing; else prints the command.
need_system() {
    local need manager install packages="" missing=""
    for need in "$@"; do
        is_there "$need" || missing="$missing $need"
    done
    [ -n "$missing" ] || return 0
    for manager in apt-get dnf pacman brew ""; do
        has "$manager" && break
    done
    [ -n "$manager" ] || fail "Please install:$missing. See docs/deployment.md."
    for need in $missing; do
        packages="$packages $(packages_for "$manager" "$need")"
    done
    case $manager in
        apt-get) install="apt-get update -qq; DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends -o DPkg::Lock::Timeout=300 -o Acquire::Retries=3$packages" ;;
        dnf) install="dnf install -q -y$packages" ;;
        pacman) install="pacman -S --needed --noconfirm$packages" ;;
        brew) install="brew install$packages" ;;
    esac
    if [ "$manager" = brew ] || [ "$(id -u)" = 0 ]; then
        echo "Installing$packages"
        sh -c "$install" >/dev/null
    elif sudo -n true 2>/dev/null; then
        echo "Installing$packages"
        sudo -n sh -c "$install" >/dev/null
    else
        [ "$manager" != apt-get ] || install="apt-get update && sudo apt-get install$packages"
        # PDFs are only slower without the subsetter.
        [ "$missing" != " subset" ] || { echo "For faster PDFs, run: sudo $install" >&2; return 0; }
        fail "Some system packages are missing. Run this once, then try again:" "" "    sudo $install"
    fi
}

# need_python run|dev: makes .venv, and installs that list of pins unless it is the one installed last time.
need_python() {
    if ! .venv/bin/python -c 'import pip' 2>/dev/null; then
        need_system venv
        rm -f .venv/installed-*
        "$python" -m venv .venv
    fi
    local stamp
    stamp="$PWD $(cat pyproject.toml scripts/requirements/*.txt | cksum)"
    [ "$(cat ".venv/installed-$1" 2>/dev/null)" != "$stamp" ] || return 0
    echo "Installing Python packages into .venv"
    local pip=".venv/bin/python -m pip install -qq --disable-pip-version-check --no-deps"
    $pip -r "scripts/requirements/$1.txt"
    $pip --no-build-isolation --force-reinstall -e .
    echo "$stamp" | tee .venv/installed-run >".venv/installed-$1"
}

find_python
# Homebrew's libraries lie outside the loader's default path on Apple silicon.
if [ "$(uname)" = Darwin ] && has brew; then
    export DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib:/usr/lib"
fi
