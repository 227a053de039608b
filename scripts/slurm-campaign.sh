#!/usr/bin/env bash
# Submits a campaign to Slurm as a job array, one shard a task, and a report job that waits for all of them.
#
#   slurm-campaign.sh SHARDS DIR [ARGUMENTS OF 'optrec run']...
#   SBATCH_PARTITION=short SBATCH_TIMELIMIT=30 slurm-campaign.sh 16 results/paper paper --data tsplib
#
# DIR must be shared by the nodes. OPTREC names the command (optrec), and CPUS the cores of a task (1).
# Submitting the same line again makes only the runs that are missing.
set -euo pipefail
optrec=${OPTREC:-optrec}

# Slurm runs a copy of this file for each job, and hands it the arguments as they were given.
case ${1:-} in
    --shard-job)
        shards=$2 folder=$3
        shift 3
        exec "$optrec" run --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" \
            --out "$folder/shard-$SLURM_ARRAY_TASK_ID" "$@"
        ;;
    --report-job)
        exec "$optrec" report "$2" --out "$2/report"
        ;;
esac

if [ $# -lt 2 ] || ! [[ $1 =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: $0 SHARDS DIR [ARGUMENTS OF 'optrec run']..." >&2
    exit 2
fi

shards=$1
mkdir -p "$2/logs"
folder=$(cd "$2" && pwd)
logs=${folder//%/%%}/logs
shift 2
array=$(sbatch --parsable --job-name optrec --array "1-$shards" --cpus-per-task "${CPUS:-1}" --output "$logs/shard-%a.log" \
    "$0" --shard-job "$shards" "$folder" "$@")

# After any outcome: a report on a campaign with a failed shard names the missing runs.
report=$(sbatch --parsable --job-name optrec-report --dependency "afterany:${array%%;*}" --output "$logs/report.log" \
    "$0" --report-job "$folder")
echo "Submitted the array ${array%%;*} and the report job ${report%%;*}, which writes $folder/report/report.html"
