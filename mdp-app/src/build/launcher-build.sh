#!/bin/sh
# Builds the jars that ./mdp runs, one build at a time. Usage: launcher-build.sh ROOT BUILDS
root=$1
builds=$2
lock=$builds/lock

fail() {
    echo "error: $1"
    exit 1
}

command -v mvn >/dev/null || fail "building mdp needs Maven (mvn) on the PATH"
mkdir -p "$builds" && [ -w "$builds" ] ||
    fail "mdp must be built, but $builds cannot be written; use a writable checkout or the archive"

# The lock is a link to the id of its holder, so one that a killed build left behind can be told from a live one.
before=$(cat "$builds/current" 2>/dev/null)
until ln -s "$$" "$lock" 2>/dev/null; do
    holder=$(readlink "$lock")
    if [ -n "$holder" ] && ! kill -0 "$holder" 2>/dev/null && ! ps -p "$holder" >/dev/null 2>&1; then
        [ "$(readlink "$lock")" = "$holder" ] && rm -f "$lock"
    elif [ -z "$holder" ] && [ -e "$lock" ]; then
        fail "$lock is in the way; remove it"
    else
        [ -n "${waiting-}" ] || echo "Waiting for another build of mdp..."
        waiting=yes
        sleep 1
    fi
done
trap 'rm -f "$lock"' EXIT
trap 'exit 1' HUP INT TERM
[ "$(cat "$builds/current" 2>/dev/null)" = "$before" ] || exit 0

echo "Building mdp (only needed when the sources change)..."
build=build-$(date +%s)-$$
# Stamped before Maven reads anything, so that a file changed during the build counts as newer.
echo "$build" >"$builds/next"
cd "$root" || exit 1
if ! mvn -B -q -pl mdp-app -am package -Dmaven.test.skip -Dmdp.archive.skip >"$builds/log" 2>&1; then
    cat "$builds/log"
    fail "the build failed"
fi

mkdir -p "$builds/$build/lib"
{
    tr ':' '\n' <mdp-app/target/jars.txt
    echo
    echo "mdp-app/target/mdp-app-$(sed -n 's/^version=//p' mdp-app/target/maven-archiver/pom.properties).jar"
} | while IFS= read -r jar; do
    [ -z "$jar" ] || cp "$jar" "$builds/$build/lib/" || exit 1
done || fail "the jars cannot be copied"
mv -f "$builds/next" "$builds/current"

for old in "$builds"/build-*; do
    [ "$old" = "$builds/$build" ] || [ "$old" = "$builds/$before" ] || rm -rf "$old"
done
