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
# The array must run from 1 to the number of shards. To repeat only some tasks, export SHARDS.
exec java "-Xmx$((SLURM_MEM_PER_NODE * 3 / 4))m" -jar "$jar" "$command" --out "$out" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_MAX}" --threads "${SLURM_CPUS_PER_TASK:-1}" "$@"
