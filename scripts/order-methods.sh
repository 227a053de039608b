#!/usr/bin/env bash
# Rewrites the list of the methods that short runs of the native tool execute. The compiler puts them side by side, which saves a quarter
# of a start's time in page faults. A name that no longer exists is ignored, so a list that has aged costs time and nothing else.
# Needs Linux x64, gcc, valgrind and python3.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

dotnet publish src/OptRec.Cli --runtime linux-x64 -p:Native=true --artifacts-path "$scratch/build" --output "$scratch/tool" --verbosity quiet
nm --numeric-sort --defined-only "$(find "$scratch/build" -name OptRec.Cli.dbg)" > "$scratch/symbols"

# Valgrind cannot reserve the address space that the heap asks for without a limit.
traces=()
trace() {
    traces+=("$scratch/trace-${#traces[@]}")
    DOTNET_GCHeapHardLimit=0x10000000 valgrind --quiet --tool=callgrind --dump-instr=yes --compress-pos=no \
        --callgrind-out-file="${traces[-1]}" "$scratch/tool/OptRec.Cli" "$@" > "$scratch/output"
}

# The most common runs come first.
trace solve instances/crane45.atsp --solver=ga --seed=2 --time-limit=600 --target=1435 --json
trace solve instances/uniform40.atsp --solver ga
trace solve uniform40
trace --version
trace solve instances/changeovers.csv --jobs instances/orders.csv --first Vanilla --out "$scratch/plan.csv"

python3 - "$scratch/symbols" "${traces[@]}" > "$scratch/order" <<'PYTHON'
import bisect
import sys

symbols = [line.rstrip("\n").split(" ", 2) for line in open(sys.argv[1])]
starts = [int(address, 16) for address, _, _ in symbols]
listed = set()
for trace in sys.argv[2:]:
    addresses = {int(line.split()[0], 16) for line in open(trace) if line.startswith("0x")}
    names = {symbols[bisect.bisect_right(starts, address) - 1][2] for address in addresses if starts[0] <= address < starts[-1]}

    # The compiler orders managed methods alone, whose names hold a type and a member.
    methods = {name for name in names if "__" in name and not name.startswith("_")}
    print(*sorted(methods - listed), sep="\n")
    listed |= methods
PYTHON
mv "$scratch/order" src/OptRec.Cli/Native/method-order.txt
