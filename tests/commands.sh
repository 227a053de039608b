#!/usr/bin/env bash
# Runs every command and solver of an installed tool. Native code fails only when it reaches something that was trimmed away.
set -euo pipefail
optrec=$1
root=$(cd "$(dirname "$0")/.." && pwd)
mkdir commands && cd commands
field() { python3 -c 'import json, sys; print(json.load(sys.stdin)[sys.argv[1]])' "$1"; }
same() { [ "$1" = "$2" ] || { echo "$3: '$1' is not '$2'." >&2; exit 1; }; }

optimum=$("$optrec" solve uniform:9 --json | field setup)
for solver in ga ga-paper:mutation=shift,restarts=20 mip-plain branch-cut branch-cut:lp=glop cpsat routing \
    mip:force-model=true,backend={scip,highs,cbc}; do
    same "$("$optrec" solve uniform:9 --solver "$solver" --time-limit 1 --json | field setup)" "$optimum" "$solver"
done
for solver in ga dp cpsat; do
    same "$("$optrec" solve tardiness:6:3 --solver $solver --json | field value)" "$("$optrec" solve tardiness:6:3 --json | field value)" $solver
done
"$optrec" verify uniform:8 --runs 1 --solver external -- python3 "$root/examples/ga.py" {instance} {shape} {seed} {time-limit} > /dev/null
"$optrec" verify uniform:8 --runs 3 --persistent --solver external -- python3 "$root/examples/persistent.py" > /dev/null
"$optrec" solve uniform:9 --claim 'cost (\d+)' --solver external -- sh -c 'cp $0 problem.json; echo cost 1; seq 9' {problem} 2>&1 |
    grep 'false claim' > /dev/null || test "${PIPESTATUS[*]}" = "1 0"
same "$("$optrec" solve problem.json --json | field setup)" "$optimum" "a problem's JSON"

workbook=$root/tests/OptRec.Tests/Stored/changeovers.xlsx
"$optrec" verify machines12 --exact auto --exact mip --max-gap 0 > /dev/null
"$optrec" solve "$root/instances/changeovers.csv" --jobs "$root/instances/week-orders.csv" --rates "$root/instances/plant-rates.csv" \
    --machines "$root/instances/plant-lines.csv" --unit min --objective tardiness --start 2027-03-01T06:00 --shifts 'Mon-Fri 06:00-14:00' \
    --out plant.html | grep '^status *optimal' > /dev/null
"$optrec" run --instances machines:20x3 --runs 1 --time-limit 1 --out plants > /dev/null
"$optrec" solve "$workbook" --jobs "$root/instances/dated-orders.csv" --start 2027-03-01T06:00 --out plan.html | grep '^late' > /dev/null
"$optrec" solve "$workbook" --jobs "$root/instances/dated-orders.csv" --start 2027-03-01T06:00 --out plan.xlsx > /dev/null
"$optrec" verify "$workbook" --jobs "$root/instances/dated-orders.csv" --start 2027-03-01T06:00 --solution plan.xlsx --max-gap 0 > /dev/null
"$optrec" solve families50 --certificate proof.json > /dev/null
"$optrec" check families50 proof.json
"$optrec" recombine uniform:7 --parents 3,7,2,5,1,4,6 7,3,2,5,4,6,1 > /dev/null
"$optrec" convert plant:8x2 --out plain.xlsx > /dev/null
same "$("$optrec" solve plain.xlsx --json | field value)" "$("$optrec" solve plant:8x2 --json | field value)" convert
same "$("$optrec" hunt --solver auto --max-gap 0 --trials 200 --json | field findings)" "[]" hunt
"$optrec" hunt --trials 2 --solver external -- false {instance} > /dev/null 2>&1 && exit 1
[ -n "$(ls hunt/crash-1-*.atsp)" ]
"$optrec" instances list > /dev/null
"$optrec" instances generate crane 5 --out crane.atsp
same "$("$optrec" instances fetch ftv35 --from . --data . --json 2> /dev/null | field failed)" "['ftv35.atsp']" fetch
"$optrec" run paper --instances crane.atsp uniform40 --runs 3 --out runs
"$optrec" report runs
"$optrec" report "$root/tests/OptRec.Tests/Stored/results-1" --out released
"$optrec" compare runs runs > /dev/null
test -n "$(find runs/report -name '*.svg')"

# Without AVX2, a native tool runs on the .NET runtime, and must give the same sequence.
for instance in families:200 tardiness:30:3; do
    solve=("$optrec" solve $instance --solver ga:restarts=2 --json)
    same "$("${solve[@]}" | field sequence)" "$(DOTNET_EnableAVX2=0 "${solve[@]}" | field sequence)" "$instance without AVX2"
done
same "$(DOTNET_EnableAVX2=0 "$optrec" solve uniform:9 --solver branch-cut --json | field setup)" "$optimum" "branch-cut without AVX2"
echo "Every command and solver works."
