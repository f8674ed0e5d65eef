#!/bin/bash
# Searches a folder in shards, one for each task of a job array, and then merges their tables:
#   job=$(sbatch --parsable --array=1-8 array.slurm JAR OUT segments --minlength 10 IMAGES)
#   sbatch --dependency=afterany:$job array.slurm JAR OUT merge
# Submit the same again to resume: finished images are skipped.
#SBATCH --job-name=gridless
#SBATCH --cpus-per-task=1
#SBATCH --mem=4G
#SBATCH --time=04:00:00
set -euo pipefail
jar=$1 out=$2 command=$3
shift 3

if [ "$command" = merge ]; then
  exec java -jar "$jar" merge --out "$out"
fi
# Slurm states the memory for a node or for a core, or not at all; 0 means all of the node's.
megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_PER_TASK:-1}))}
heap=
if [ "$megabytes" -gt 0 ]; then
  heap=-Xmx$((megabytes * 3 / 4))m
fi
# The array must run from 1 to the number of shards. To repeat only some tasks, export SHARDS.
exec java ${heap:+"$heap"} -jar "$jar" "$command" --out "$out" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_MAX}" --threads "${SLURM_CPUS_PER_TASK:-1}" "$@"
