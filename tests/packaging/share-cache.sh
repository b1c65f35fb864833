#!/usr/bin/env bash
# A compiler launcher that lets a fetched umsrd reuse what build/native compiled. ccache compares
# paths relative to the working folder, so this runs it in the fetched copy's own build/native.
set -eu
folder=$CCACHE_BASEDIR/build/native
[[ $* == *"$folder"/* ]] || exec "$@"
cd "$folder"
# Only a subproject has this flag, which restates the compiler's default.
CCACHE_IGNOREOPTIONS=-fno-fast-math CCACHE_READONLY=1 exec ccache "$@"
