#!/usr/bin/env bash
# Loads tables of growing length with `mdp check`, to show that time and memory grow linearly.
#
#   benchmarks/large-table.sh [ROWS ...]
#
# Each run gets a heap in proportion to its rows, so it finishes only if memory is linear too.
# The table of ten million rows takes 350 MB in the temporary folder.
set -euo pipefail

mdp=$(dirname "$0")/../mdp
bytes_per_row=100
[ $# -gt 0 ] || set -- 1250000 2500000 5000000 10000000
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

# Four rows a state: two actions with two outcomes each, one of which jumps ahead to an unpredictable state.
generate() {
    awk -v states=$(($1 / 4)) 'BEGIN {
        print "state,action,next,probability,cost"
        for (s = 0; s < states; s++) {
            far = s + 1 + (s * 7919) % (states - s)
            printf "s%d,walk,s%d,0.75,1\ns%d,walk,s%d,0.25,1\n", s, s + 1, s, s
            printf "s%d,jump,s%d,1/3,%d.5\ns%d,jump,s%d,2/3,2\n", s, far, s % 100, s, s + 1
        }
    }'
}

"$mdp" plugins >/dev/null # builds first, if it must
printf '%10s %9s %8s %8s\n' rows 'heap MB' 'wall s' 'user s'
TIMEFORMAT='%1R %1U'
for rows in "$@"; do
    generate "$rows" >"$folder/model.csv"
    heap=$((32 + rows * bytes_per_row / 1000000))
    if ! seconds=$({ time MDP_OPTS="-Xmx${heap}m" "$mdp" check "$folder/model.csv" >"$folder/log" 2>&1; } 2>&1); then
        cat "$folder/log" >&2
        exit 1
    fi
    printf '%10d %9d %8s %8s\n' "$rows" "$heap" "${seconds% *}" "${seconds#* }"
done
