# Shared by the benchmarks. It builds wordmap, and finds the peers on PATH.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
wordmap=$scratch/wordmap
go build -C "$(dirname "${BASH_SOURCE[0]}")/.." -o "$wordmap" ./cmd/wordmap

have() { command -v "$1" >/dev/null; }

# join_sides SOURCE TARGET prints "source ||| target" lines.
join_sides() { paste -d '\n' "$1" "$2" | awk 'NR % 2 { source = $0; next } { print source " ||| " $0 }'; }
