#!/usr/bin/env bash
# Runs a test in shards with GNU parallel, one on each core, and merges them.
#   parallel.sh SHARDS FOLDER SOURCE OPTION...
# After a kill, the same command goes on from what was saved in FOLDER.
set -eu
shards=${1:?usage: parallel.sh SHARDS FOLDER SOURCE OPTION...} folder=${2:?}
shift 2

mkdir -p "$folder"
seq "$shards" | parallel --quote \
    crible test "$@" --threads 1 --shard "{}/$shards" -o "$folder/part-{}.json" --resume || exit 2
crible merge "$folder"/part-*.json
