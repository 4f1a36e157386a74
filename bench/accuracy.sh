#!/usr/bin/env bash
# Usage: bench/accuracy.sh FOLDER...
#
# Prints the alignment error rate in percent. Each folder has src.txt, tgt.txt and gold.txt,
# and perhaps lemma.txt and morph.txt for the source. fast_align and eflomal-align are run if
# they and atools are on PATH. Each peer gets its best result over whole words, lemmas and
# four-letter prefixes, and over three ways of joining its two directions.
source "$(dirname "$0")/common.sh"

error_rate() { "$wordmap" score "$folder/gold.txt" - | awk '/^AER/ { printf "%.1f\n", 100 * $3 }'; }

# fold LETTERS prints its input in lower case, with each word cut to that many letters.
fold() { perl -CSD -pe '$_ = lc; s/([^ \n]{'"$1"'})[^ \n]+/$1/g; s/[^\S\n ]/_/g'; }

run_fast_align() {
  fast_align -i "$scratch/bitext" -d -o -v >"$scratch/forward"
  fast_align -i "$scratch/bitext" -d -o -v -r >"$scratch/reverse"
}

run_eflomal() {
  eflomal-align -s "$scratch/source" -t "$scratch/target" -f "$scratch/forward" -r "$scratch/reverse" --overwrite
}

# try RUNNER SOURCE SOURCE_LETTERS TARGET_LETTERS prints an error rate for each way of joining.
try() {
  fold "$3" <"$folder/$2" >"$scratch/source"
  fold "$4" <"$folder/tgt.txt" >"$scratch/target"
  join_sides "$scratch/source" "$scratch/target" >"$scratch/bitext"
  "$1" >&2 2>"$scratch/log" || { cat "$scratch/log" >&2; exit 1; }
  for method in intersect grow-diag grow-diag-final-and; do
    atools -i "$scratch/forward" -j "$scratch/reverse" -c $method | error_rate
  done
}

# best PROGRAM RUNNER
best() {
  if ! have "$1" || ! have atools; then echo -; return; fi
  {
    try "$2" src.txt 999 999
    try "$2" src.txt 4 4
    if [ -f "$folder/lemma.txt" ]; then try "$2" lemma.txt 999 999; try "$2" lemma.txt 999 4; fi
  } | sort -n | sed -n 1p
}

row='%-14s %8s %8s %8s %11s\n'
printf "$row" set pairs wordmap eflomal fast_align
for folder in "$@"; do
  flags=()
  if [ -f "$folder/lemma.txt" ]; then flags+=(--source-lemmas "$folder/lemma.txt"); fi
  if [ -f "$folder/morph.txt" ]; then flags+=(--source-tags "$folder/morph.txt"); fi
  ours=$("$wordmap" align "$folder/src.txt" "$folder/tgt.txt" "${flags[@]}" | error_rate)
  eflomal=$(best eflomal-align run_eflomal)
  fast_align=$(best fast_align run_fast_align)
  printf "$row" "$(basename "$folder")" "$(wc -l <"$folder/src.txt")" "$ours" "$eflomal" "$fast_align"
done
