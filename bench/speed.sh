#!/usr/bin/env bash
# Usage: bench/speed.sh SOURCE TARGET
#
# Prints the time and peak memory of aligning a corpus: with the assembly, in pure Go, on its
# first tenth, and with those of fast_align and eflomal-align that are on PATH. Needs GNU time.
source "$(dirname "$0")/common.sh"
source=$1 target=$2

row='%-24s %8s %8s %8s\n'
# measure NAME COMMAND...
measure() {
  local name=$1 user system wall kilobytes
  shift
  env time -f '%U %S %e %M' -o "$scratch/cost" "$@" >/dev/null 2>"$scratch/log" || { cat "$scratch/log" >&2; exit 1; }
  read -r user system wall kilobytes <"$scratch/cost"
  printf "$row" "$name" "$(awk "BEGIN { print $user + $system }")" "$wall" $((kilobytes / 1024))
}

printf "$row" run 'CPU s' 'wall s' MB
measure wordmap "$wordmap" align "$source" "$target"
measure 'wordmap, pure Go' env GODEBUG=cpu.avx2=off "$wordmap" align "$source" "$target"
measure 'wordmap, a tenth' "$wordmap" align "$source" "$target" -n $(($(wc -l <"$source") / 10))
if have fast_align; then
  join_sides "$source" "$target" >"$scratch/bitext"
  measure 'fast_align, both ways' sh -c 'fast_align -i "$0" -d -o -v && fast_align -i "$0" -d -o -v -r' "$scratch/bitext"
fi
if have eflomal-align; then
  measure 'eflomal, both ways' eflomal-align -s "$source" -t "$target" -f "$scratch/forward" -r "$scratch/reverse"
fi
