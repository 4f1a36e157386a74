#!/usr/bin/env bash
# Usage: bench/scale.sh SOURCE TARGET GOLD [N]
#
# Prints the time, peak memory and error rate of aligning a large corpus whole, and with a sample
# of N pairs (default 100000). For comparison, it aligns just the first N pairs. If GNU parallel is
# on PATH, it also aligns shards, and fails unless they give the bytes of the sampled run.
# The text may be compressed with xz. Needs GNU time.
source "$(dirname "$0")/common.sh"
source=$1 target=$2 gold=$3 pairs=${4:-100000}

row='%-20s %9s %8s %8s %8s %6s\n'
# measure NAME COMMAND... keeps the links in $scratch/NAME.
measure() {
  local links=$scratch/$1 name=$1 user system wall kilobytes
  shift
  env time -f '%U %S %e %M' -o "$scratch/cost" "$@" >"$links"
  read -r user system wall kilobytes <"$scratch/cost"
  printf "$row" "$name" "$(wc -l <"$links")" "$(awk "BEGIN { print $user + $system }")" "$wall" $((kilobytes / 1024)) \
    "$("$wordmap" score "$gold" "$links" | awk '/^AER/ { printf "%.2f", 100 * $3 }')"
}

bitext=$scratch/bitext
join_sides <(xz -dcf "$source") <(xz -dcf "$target") >"$bitext"

printf "$row" run lines 'CPU s' 'wall s' MB AER
measure 'first pairs' "$wordmap" align "$bitext" -n "$pairs"
measure whole "$wordmap" align "$bitext"
measure sample "$wordmap" align "$bitext" --sample "$pairs"
if have parallel; then
  measure shards parallel --pipe-part --block -1 --keep-order --arg-file "$bitext" \
    "$wordmap" align --train "$bitext" --sample "$pairs" --threads 1 -
  cmp "$scratch/sample" "$scratch/shards"
fi
