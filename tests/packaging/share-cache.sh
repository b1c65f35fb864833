#!/usr/bin/env bash
# A compiler launcher that lets a fetched umsrd reuse what build/native compiled. ccache compares
# paths relative to the working folder, so this runs it in the fetched copy's own build/native.
set -eu
arguments=() previous=
for argument; do
  case $previous in -o | -MF) argument=$PWD/$argument ;; esac
  arguments+=("$argument")
  previous=$argument
done
cd "$CCACHE_BASEDIR/build/native"
# Only a subproject has this flag, which restates the compiler's default.
CCACHE_IGNOREOPTIONS=-fno-fast-math CCACHE_READONLY=1 exec ccache "${arguments[@]}"
