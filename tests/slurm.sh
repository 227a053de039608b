#!/usr/bin/env bash
# Opt-in: runs scripts/slurm-campaign.sh on a one-node Slurm of its own, and compares the result with a single process.
# Needs root and Debian's slurm-wlm, munge and iproute2. The cluster lives in a network namespace that has only loopback.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
if [ "${1:-}" != --inside ]; then
    dotnet build "$root/src/OptRec.Cli" --verbosity quiet --nologo
    exec unshare --net bash "$0" --inside
fi

# Slurm resolves addresses only if the machine has one besides 127.0.0.1.
ip link set lo up
ip address add 127.0.0.2/8 dev lo
work=$(mktemp -d)
daemons=()
finish() {
    status=$?
    [ $status -eq 0 ] || tail -n 15 "$work"/*.log "$work"/my*/logs/*.log >&2 || true
    kill "${daemons[@]}" 2> /dev/null || true
    wait
    rm -rf "$work"
    exit $status
}
trap finish EXIT
within_a_minute() {
    local deadline=$((SECONDS + 60))
    until "$@"; do
        [ $SECONDS -lt $deadline ] || { echo "Timed out: $*" >&2; return 1; }
        sleep 0.5
    done
}
node_is_idle() { [ "$(sinfo --noheader --format %T 2> /dev/null)" = idle ]; }
queue_is_empty() { [ -z "$(squeue --noheader)" ]; }

cd "$work"
chmod 755 .
mkdir state spool
export SLURM_CONF=$work/slurm.conf OPTREC=$root/src/OptRec.Cli/bin/Debug/net10.0/OptRec.Cli
cat > slurm.conf <<CONF
ClusterName=optrec
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=node Default=YES State=UP
CONF

mungekey --create --keyfile munge.key
munged --foreground --force --key-file munge.key --socket "$work/munge.socket" --pid-file munge.pid --seed-file munge.seed 2> munged.log &
daemons+=($!)
within_a_minute test -S munge.socket
slurmctld -D 2> slurmctld.log &
daemons+=($!)
slurmd -D -N node 2> slurmd.log &
daemons+=($!)
within_a_minute node_is_idle

campaign=(--instances uniform40 crane45 --solvers ga ga-paper --runs 6)
bash "$root/scripts/slurm-campaign.sh" 3 "my results" "${campaign[@]}"
within_a_minute queue_is_empty
"$OPTREC" run "${campaign[@]}" --out single
test -s "my results/report/report.html"
diff <(cut -d, -f1-4 single/runs.csv) <(cut -d, -f1-4 "my results/report/runs.csv")
echo "Slurm ran 3 shards and the report, with the solutions of a single process."
