# Sourced by the checks that build outside the checkout. Sets root, the commits of the releases, and work, a folder that
# is removed at the end.
set -eu
root=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
work=$(mktemp -d)
releases="b2fb4e0 8865f81"
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

fail() {
    echo "error: $1" >&2
    exit 1
}

# expect TEXT COMMAND...: the command succeeds and prints the text.
expect() {
    text=$1
    shift
    "$@" >"$work/out" || { cat "$work/out"; fail "this failed: $*"; }
    grep -qF -- "$text" "$work/out" || { cat "$work/out"; fail "'$text' is not in the output of: $*"; }
}

# copy_sources FOLDER: the checkout as it stands, without anything built.
copy_sources() {
    mkdir -p "$1"
    tar -C "$root" -c --exclude=.git --exclude=target . | tar -C "$1" -x
}
