#!/usr/bin/env bash
# Packs the tool and the libraries, and uses both from an empty folder outside the checkout.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
last_release=89fc9bc60c6c24e7aebef36fb369ade6c6f1d76e

# The libraries get a version of their own, so that no package cached from an earlier build can stand in for these.
version=0.0.0-test$$$RANDOM
cache=$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')
work=$(mktemp -d)
trap 'rm -rf "$work" "$cache"/optrec*/"$version"' EXIT
chmod 755 "$work"
cd "$work"
fail() { echo "$1" >&2; exit 1; }

# The commands are those of docs/getting-started.md, with a folder in place of --global.
install() {
    dotnet pack "$1/src/OptRec.Cli" --output artifacts --verbosity quiet --artifacts-path "$work/build-$2" "${@:3}"
    dotnet tool install --tool-path tool OptRec.Cli --source artifacts
}

if git -C "$root" cat-file -e "$last_release" 2> /dev/null; then
    mkdir released
    git -C "$root" archive "$last_release" | tar -x -C released
    install "$work/released" released -p:Native=false -p:PublishReadyToRun=false -p:RunAnalyzers=false
    before=$(tool/optrec --version)
    tool/optrec run --instances uniform40 --runs 2 --out old-runs
    install "$root" head
    [ "$(tool/optrec --version)" != "$before" ] || fail "The install left $before in place."
    tool/optrec run --instances uniform40 --runs 2 --out old-runs 2> /dev/null | grep '2 of 2 runs: 0 new'
else
    echo "Skipped: the upgrade, since this checkout does not have the last release."
    install "$root" head
fi

[ -n "$(find -L tool/optrec -perm -o=rx)" ] || fail "Other users may not run the tool."
if [ "$(id -u)" = 0 ] && command -v setpriv > /dev/null; then
    setpriv --reuid=65534 --regid=65534 --clear-groups tool/optrec solve families50 | grep '^status *optimal'
else
    echo "Skipped: a run as another user, which needs root and setpriv."
fi

tool/optrec verify --max-gap 0
bash "$root/tests/commands.sh" "$work/tool/optrec"
bash "$root/tests/gate.sh" "$work/tool/optrec"

for project in OptRec OptRec.Exact OptRec.Experiments; do
    dotnet pack "$root/src/$project" --output feed --verbosity quiet -p:Version="$version" -p:RunAnalyzers=false --artifacts-path build
done

mkdir program
cp "$root"/examples/OwnSolver/*.cs program
sed "s/Version=\"[^\"]*\"/Version=\"$version\"/" "$root/examples/OwnSolver/OwnSolver.csproj" > program/OwnSolver.csproj
dotnet run --project program --use-current-runtime -p:RestoreAdditionalProjectSources="$work/feed" | tee output.txt
grep -q 'optimal True' output.txt
grep -q 'mine' results/own-solver/report/report.html
test -f "$cache/optrec/$version/lib/net10.0/OptRec.xml"
echo "The installed tool and the packages work."
