#!/usr/bin/env bash
# Usage: bench/sentences.sh FOLDER...
#
# Prints the strict F1, time and peak memory of aligning the sentences of each folder, which has
# NAME.src, NAME.tgt and NAME.gold for each document. hunalign is run too if it is on PATH, with
# -realign and an empty dictionary. Each time is the least of three runs. Needs GNU time.
source "$(dirname "$0")/common.sh"

row='%-16s %-22s %6s %8s %8s %6s\n'
# measure NAME EXTENSION COMMAND... runs the command with a list of the folder's jobs.
measure() {
  local name=$1 extension=$2 out f1 cpu wall megabytes
  shift 2
  out=$(mktemp -d -p "$scratch")
  for source in "$folder"/*.src; do
    printf '%s\t%s\t%s\n' "$source" "${source%.src}.tgt" "$out/$(basename "$source" .src).$extension"
  done >"$scratch/list"
  for _ in 1 2 3; do
    # hunalign leaves a file in the folder that it runs in.
    env -C "$scratch" time -a -f '%U %S %e %M' -o "$out/cost" "$@" "$scratch/list" >/dev/null 2>"$scratch/log" || { cat "$scratch/log" >&2; exit 1; }
  done
  read -r cpu wall megabytes < <(sort -g -k3 "$out/cost" | awk 'NR == 1 { print $1 + $2, $3, int($4 / 1024) }')
  f1=$("$wordmap" score "$folder" "$out" 2>/dev/null | awk '/^Strict F1/ { printf "%.1f", 100 * $4 }')
  printf "$row" "$(basename "$folder")" "$name" "$f1" "$cpu" "$wall" "$megabytes"
}

printf "$row" set run F1 'CPU s' 'wall s' MB
for folder in "$@"; do
  folder=$(realpath "$folder")
  measure wordmap beads "$wordmap" sentences --batch
  measure 'wordmap, Gale-Church' beads "$wordmap" sentences --model gale-church --batch
  if have hunalign; then measure 'hunalign -realign' ladder hunalign -realign -batch /dev/null; fi
done
