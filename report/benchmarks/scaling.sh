#!/usr/bin/env bash
# The program's time and peak memory on an input, and on one ten times as large. Usage: scaling.sh ODECHECK
set -euo pipefail
odecheck=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
problem=(--ode "y' = cos(t)*y - 0.2*y^2 + 1" --init y=0.7 --step 0.1)

# Prints seconds and megabytes. Status 1 only means that there are findings.
measure() {
  local start=$EPOCHREALTIME
  /usr/bin/time -o "$work/memory" -f %M "$odecheck" "$@" >/dev/null || (($? == 1))
  awk -v start="$start" -v end="$EPOCHREALTIME" 'END { print end - start, $1/1024 }' "$work/memory"
}

# table ROWS METHOD SCATTER
table() {
  "$odecheck" solve "${problem[@]}" --until "$1/10" --method "$2" |
    awk -F, -v scatter="$3" 'NR == 1 { print; next } { printf "%s,%.9f\n", $1, $2 + (NR > 5)*scatter*sin(NR*NR) }' >"$work/table.csv"
}

solve() { measure solve "${problem[@]}" --until "$1/10" --method abm4; }
sweep() { measure solve "${problem[@]}" --until 2 --method abm4 --sweep "y=0.5:1:$1"; }
right_table() { table "$1" abm4 0 && measure table "$work/table.csv" "${problem[@]}" --method abm4 --json; }
slipped_table() { table "$1" ab4 0 && measure table "$work/table.csv" "${problem[@]}" --method abm4 --json; }
unexplained_table() { table "$1" abm4 0.001 && measure table "$work/table.csv" "${problem[@]}" --method abm4 --json; }
project() {
  awk -v n="$1" 'BEGIN { print "t,count"; for (i = 0; i < n; ++i) printf "%d,%.2f\n", i, 1e6/(1 + 9*exp(-5*i/n)) + 99*sin(i*i) }' >"$work/counts.csv"
  measure project "$work/counts.csv" --to "$(($1 + 10))"
}
report() {
  table "$1" abm4 0 && rm -rf "$work/paper"
  "$odecheck" new "$work/paper" "$work/table.csv" "${problem[@]}" --method abm4 >/dev/null
  measure report "$work/paper" --out "$work/report"
}

printf '%-20s%10s%9s%8s%12s%9s%8s\n' work size s MB "10x: s" MB "ratio"
for entry in solve:500000 sweep:100000 right_table:99999 slipped_table:20 slipped_table:10000 unexplained_table:20 \
  unexplained_table:10000 project:99999 report:20000; do
  task=${entry%:*} size=${entry#*:}
  echo "$task $size $("$task" "$size") $("$task" "$((10 * size))")" |
    awk '{ printf "%-20s%10d%9.3f%8.0f%12.3f%9.0f%8.1f\n", $1, $2, $3, $4, $5, $6, $5/$3 }'
done
measure report --out "$work/report" | awk '{ printf "%-30s%9.3f%8.0f\n", "the bundled papers", $1, $2 }'
